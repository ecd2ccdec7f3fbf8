package dev.dross.engine.session;

import dev.dross.engine.change.Stage;
import dev.dross.engine.change.plan.PlanListener;
import java.time.Duration;

/** Hands what the planner and the transaction report on to a session's listener. */
record ProgressRelay(Session session) implements Stage.Listener, PlanListener {
  @Override
  public void started(Stage stage) {
    session.report(new Progress.StageStarted(stage));
  }

  @Override
  public void ended(Stage stage, boolean passed, Duration time) {
    session.report(new Progress.StageEnded(stage, passed, time));
  }

  @Override
  public void runningClippy() {
    session.report(new Progress.RunningClippy());
  }

  @Override
  public void building(String what) {
    session.report(new Progress.Checking(what));
  }

  @Override
  public void weighed(int done, int total) {
    session.count(Progress.Unit.CANDIDATES, done, total);
  }
}

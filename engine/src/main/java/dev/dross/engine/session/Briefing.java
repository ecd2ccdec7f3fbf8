package dev.dross.engine.session;

import dev.dross.engine.brief.Checkup;
import dev.dross.engine.brief.Overview;
import dev.dross.engine.brief.Scorecard;
import dev.dross.engine.change.Planner;

/** Sums up what the other use cases find and record. */
public final class Briefing {
  private Briefing() {}

  public static Answer<Overview> map(Session session) {
    return session.answer(
        notices ->
            Overview.of(
                session.assessor(), notices.take(Assessing.workTree(session)), session.runner()));
  }

  /** Its plan is saved, so that it can be applied. */
  public static Answer<Scorecard> scorecard(Session session, Planner.Request request) {
    return session.answer(
        notices ->
            Scorecard.of(
                session.assessor(),
                notices.take(Planning.saved(session, request)),
                session.runner()));
  }

  public static Checkup doctor(Session session) {
    return Checkup.of(session.project(), session.runner());
  }
}

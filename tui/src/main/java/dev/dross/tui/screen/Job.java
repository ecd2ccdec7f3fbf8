package dev.dross.tui.screen;

import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.Workers;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.session.Progress;
import dev.dross.engine.session.Session;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** One piece of slow work, with what there is to show of it while it runs. */
@Internal
public final class Job {
  private static final Duration TICK = Duration.ofMillis(250);

  final Cancellation cancellation = new Cancellation();
  private final String what;
  private long startedAt;
  private volatile String progress = "";
  private volatile String lastLine = "";
  private volatile boolean ended;

  Job(String what) {
    this.what = what;
  }

  /** A session whose work this job shows and can cancel. */
  public Session in(Session session) {
    return session
        .cancelledBy(cancellation)
        .watchedBy(line -> lastLine = line)
        .reportingTo(
            step -> {
              progress = step instanceof Progress.StageEnded ? "" : step.text();
              lastLine = "";
            });
  }

  String what() {
    return what;
  }

  /** Has the screen drawn again a few times a second, until the job ends. */
  void start(Host host) {
    startedAt = System.nanoTime();
    Workers.thread(
            "clock",
            () -> {
              for (LockSupport.parkNanos(TICK.toNanos());
                  !ended;
                  LockSupport.parkNanos(TICK.toNanos())) {
                host.post(() -> {});
              }
            })
        .start();
  }

  void end() {
    ended = true;
  }

  /** What it is, for how long it has run, how far it has come, and what cargo last said. */
  Line line(Theme theme) {
    long seconds = Duration.ofNanos(System.nanoTime() - startedAt).toSeconds();
    String time =
        seconds < 60 ? seconds + " s" : Words.format("%d:%02d", seconds / 60, seconds % 60);
    String step = cancellation.isRequested() ? "cancelling" : progress;
    return Line.of(" ▶ " + what + " " + time + " ", theme.style(Tone.ACCENT).bold())
        .add(step.isEmpty() || step.equals(what) ? "" : " " + step + " ")
        .add(lastLine.isEmpty() ? "" : " " + lastLine + " ", theme.style(Tone.MUTED));
  }
}

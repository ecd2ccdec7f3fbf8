package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Runner;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Slow work that runs other programs, one piece at a time.
 *
 * @deprecated it is now {@link CancellableJobs}
 */
@Deprecated
public final class Errands {
  private final Host host;
  private final CancellableJobs jobs;

  public Errands(Host host) {
    this.host = host;
    this.jobs = new CancellableJobs(host);
  }

  public boolean isRunning() {
    return jobs.isRunning();
  }

  public String activity() {
    return jobs.activity();
  }

  public <T> void add(
      String what, Function<Runner, T> work, Consumer<T> then, Consumer<DrossException> failed) {
    jobs.add(
        what, job -> work.apply(new Runner(host.environment(), job.cancellation)), then, failed);
  }

  public void cancel() {
    jobs.cancel();
  }

  public void leave() {
    jobs.leave();
  }
}

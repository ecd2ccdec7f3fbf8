package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Slow work that runs other programs, one piece at a time. It can be cancelled, and quitting waits
 * for it to stop.
 */
public final class CancellableJobs {
  private final Host host;
  private final JobQueue queue;

  /** The one that runs, and then those that wait. */
  private final Deque<Job> jobs = new ArrayDeque<>();

  private boolean left;

  public CancellableJobs(Host host) {
    this.host = host;
    this.queue = host.queue();
  }

  public boolean isRunning() {
    return !jobs.isEmpty();
  }

  /** What is being done; empty if nothing is. */
  public String activity() {
    return jobs.isEmpty() ? "" : jobs.getFirst().what();
  }

  /**
   * One of {@code then} and {@code failed} runs afterwards, on the UI thread. While it runs, every
   * screen shows {@code what}, unless that is empty.
   */
  public <T> void add(
      String what, Function<Job, T> work, Consumer<T> then, Consumer<DrossException> failed) {
    addPrepared(what, () -> work, then, failed);
  }

  /** The same, where {@code prepare} runs on the UI thread when its turn comes. */
  public <T> void addPrepared(
      String what,
      Supplier<Function<Job, T>> prepare,
      Consumer<T> then,
      Consumer<DrossException> failed) {
    Job job = new Job(what);
    jobs.add(job);
    if (left) {
      cancel();
    }
    queue.add(
        () -> {
          host.started(job);
          Function<Job, T> work = prepare.get();
          return () -> work.apply(job);
        },
        result -> {
          host.ended(jobs.removeFirst());
          try {
            then.accept(result);
          } catch (DrossException e) {
            host.say(e);
          }
        },
        failure -> {
          host.ended(jobs.removeFirst());
          failed.accept(failure);
        });
  }

  /** Cancels what runs and what waits. */
  public void cancel() {
    jobs.forEach(job -> job.cancellation.request());
  }

  /** Also cancels what is added from now on. */
  public void leave() {
    left = true;
    cancel();
  }
}

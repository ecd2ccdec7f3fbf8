package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Slow work that runs other programs, one piece at a time. It can be cancelled, and quitting waits
 * for it to stop.
 */
public final class CancellableJobs {
  private final Host host;
  private final JobQueue jobs;
  private @Nullable Cancellation running;
  private String activity = "";
  private boolean left;

  public CancellableJobs(Host host) {
    this.host = host;
    this.jobs = host.queue();
  }

  public boolean isRunning() {
    return running != null;
  }

  /** What is being done; empty if nothing is. */
  public String activity() {
    return activity;
  }

  /** One of {@code then} and {@code failed} runs afterwards, on the UI thread. */
  public <T> void add(
      String what,
      Function<Cancellation, T> work,
      Consumer<T> then,
      Consumer<DrossException> failed) {
    Cancellation cancellation = new Cancellation();
    jobs.add(
        () -> {
          running = cancellation;
          activity = what;
          if (left) {
            cancellation.request();
          }
          return () -> work.apply(cancellation);
        },
        result -> {
          end();
          try {
            then.accept(result);
          } catch (DrossException e) {
            host.say(e);
          }
        },
        failure -> {
          end();
          failed.accept(failure);
        });
  }

  public void cancel() {
    if (running != null) {
      running.request();
    }
  }

  /** Cancels what runs and what waits. */
  public void leave() {
    left = true;
    cancel();
  }

  private void end() {
    running = null;
    activity = "";
  }
}

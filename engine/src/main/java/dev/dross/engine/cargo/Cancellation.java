package dev.dross.engine.cargo;

import dev.dross.engine.DrossException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request to stop, which any thread may make. */
public final class Cancellation {
  private volatile boolean requested;
  private volatile @Nullable Long deadline;

  private static final String CODE = "cancelled";

  /** Whether a failure is only work noticing the request. */
  public static boolean caused(DrossException failure) {
    return failure.code().equals(CODE);
  }

  private static DrossException cancelled() {
    return DrossException.refusal(CODE, "cancelled", "");
  }

  public void request() {
    requested = true;
  }

  /** Has it count as requested once this time has passed. */
  public void requestAfter(Duration time) {
    deadline = System.nanoTime() + time.toNanos();
  }

  public boolean isOverdue() {
    Long due = deadline;
    return due != null && System.nanoTime() - due >= 0;
  }

  public boolean isRequested() {
    return requested || isOverdue();
  }

  /** Runs work that the process's end, as by Ctrl-C, cancels and then waits for. */
  public <T> T onShutdown(Supplier<T> work) {
    Semaphore finished = new Semaphore(0);
    Thread hook =
        new Thread(
            () -> {
              request();
              finished.acquireUninterruptibly();
            });
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException endingAlready) {
      throw cancelled();
    }
    try {
      return work.get();
    } finally {
      finished.release();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException e) {
        // The process is ending, and the hook has just been let go.
      }
    }
  }

  public void check() {
    if (isRequested()) {
      throw cancelled();
    }
  }
}

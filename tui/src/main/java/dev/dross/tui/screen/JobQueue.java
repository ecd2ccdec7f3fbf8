package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Background jobs that must run one after another, in the order asked. */
public final class JobQueue {
  private final Host host;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private boolean busy;

  JobQueue(Host host) {
    this.host = host;
  }

  public boolean isBusy() {
    return busy;
  }

  /** When its turn comes, {@code start} runs on the UI thread and gives the slow part. */
  public <T> void add(
      Supplier<Supplier<T>> start, Consumer<T> then, Consumer<DrossException> failed) {
    String tab = host.origin();
    waiting.add(
        () ->
            host.background(
                tab, start.get(), then.andThen(_ -> next()), failed.andThen(_ -> next())));
    if (!busy) {
      next();
    }
  }

  private void next() {
    busy = !waiting.isEmpty();
    if (busy) {
      waiting.removeFirst().run();
    }
  }
}

package dev.dross.engine;

import java.util.function.IntConsumer;

/** Counts what several threads finish. Its listener never hears a number after a higher one. */
@Internal
public final class Counter {
  private final IntConsumer listener;
  private int done;

  public Counter(IntConsumer listener) {
    this.listener = listener;
  }

  public synchronized void countOne() {
    listener.accept(++done);
  }
}

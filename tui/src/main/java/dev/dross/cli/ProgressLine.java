package dev.dross.cli;

import dev.dross.engine.Words;
import dev.dross.engine.model.FactsReader;
import java.time.Duration;

/** Counts the files read on a terminal's stderr, once a run has taken long enough to need it. */
final class ProgressLine implements FactsReader.Progress, AutoCloseable {
  private static final long PAUSE = Duration.ofMillis(100).toNanos();

  private final Output output;
  private long due = System.nanoTime() + 10 * PAUSE;
  private boolean shown;

  ProgressLine(Output output) {
    this.output = output;
  }

  @Override
  public synchronized void update(int done, int total) {
    if (System.nanoTime() - due > 0) {
      due = System.nanoTime() + PAUSE;
      if (shown || output.isCapable(2)) {
        shown = true;
        send(Words.format("\rreading %,d of %,d files", done, total));
      }
    }
  }

  @Override
  public synchronized void close() {
    if (shown) {
      send("\r\033[K");
    }
  }

  private void send(String text) {
    Printer direct = new Printer(output.shell.err(), () -> false);
    direct.raw(text);
    direct.flush();
  }
}

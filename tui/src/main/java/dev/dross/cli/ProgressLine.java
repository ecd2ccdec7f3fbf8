package dev.dross.cli;

import dev.dross.engine.Words;
import dev.dross.engine.model.FactsReader;
import java.time.Duration;

/** Counts what is read on a terminal's stderr, once a run has taken long enough to need it. */
final class ProgressLine implements FactsReader.Progress, AutoCloseable {
  private static final long PAUSE = Duration.ofMillis(100).toNanos();

  private final Output output;
  private final String what;
  private long due = System.nanoTime() + 10 * PAUSE;
  private boolean shown;

  ProgressLine(Output output, String what) {
    this.what = what;
    this.output = output;
  }

  @Override
  public synchronized void update(int done, int total) {
    if (System.nanoTime() - due > 0) {
      due = System.nanoTime() + PAUSE;
      if (shown || output.isCapable(2)) {
        shown = true;
        send(Words.format("\rreading %,d of %,d %s", done, total, what));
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

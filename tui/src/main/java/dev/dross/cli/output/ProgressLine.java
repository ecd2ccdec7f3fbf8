package dev.dross.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.Words;
import dev.dross.engine.change.Stage;
import dev.dross.engine.model.FactsReader;
import java.io.IOException;
import java.time.Duration;

/** One line on a terminal's stderr that says how far a run has come, and is gone when it ends. */
public final class ProgressLine implements FactsReader.Progress, Stage.Listener, AutoCloseable {
  private static final long PAUSE = Duration.ofMillis(100).toNanos();

  private final Output output;
  private final String what;
  private long due = System.nanoTime() + 10 * PAUSE;
  private boolean shown;

  /** {@code what} is the plural of what {@link #update} counts. */
  public ProgressLine(Output output, String what) {
    this.what = what;
    this.output = output;
  }

  /** Shown only once a run has taken long enough to need it. */
  @Override
  public synchronized void update(int done, int total) {
    if (System.nanoTime() - due > 0) {
      due = System.nanoTime() + PAUSE;
      doing(Words.format("reading %,d of %,d %s", done, total, what));
    }
  }

  @Override
  public void started(Stage stage) {
    doing(stage.id());
  }

  public synchronized void doing(String step) {
    shown = shown || output.isCapable(2);
    send(step + "...");
  }

  @Override
  public synchronized void close() {
    send("");
  }

  private void send(String text) {
    try {
      if (shown) {
        output.shell.err().write(("\r\033[K" + text).getBytes(UTF_8));
      }
    } catch (IOException e) {
      // Progress that cannot be shown is no reason to stop.
    }
  }
}

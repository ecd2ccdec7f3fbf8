package dev.dross.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.session.Progress;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;

/** One line on a terminal's stderr that says how far a run has come, and is gone when it ends. */
public final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private static final long PAUSE = Duration.ofMillis(100).toNanos();

  private final Output output;

  private long due = System.nanoTime() + 10 * PAUSE;
  private boolean shown;

  ProgressLine(Output output) {
    this.output = output;
  }

  /** A count is shown only once the run has taken long enough to need it. */
  @Override
  public synchronized void accept(Progress progress) {
    switch (progress) {
      case Progress.StageEnded _, Progress.Evaluated _ -> {}
      case Progress.Counted _ -> {
        if (System.nanoTime() - due > 0) {
          due = System.nanoTime() + PAUSE;
          show(progress);
        }
      }
      default -> show(progress);
    }
  }

  private void show(Progress progress) {
    shown = shown || output.isCapable(2);
    send(progress.text() + "...");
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

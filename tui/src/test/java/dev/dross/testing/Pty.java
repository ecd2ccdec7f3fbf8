package dev.dross.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.pty4j.PtyProcess;
import com.pty4j.PtyProcessBuilder;
import com.pty4j.WinSize;
import dev.dross.engine.Workers;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;

/** An interactive shell in a real pseudo-terminal, in which {@code dross} is the launcher. */
public final class Pty implements AutoCloseable {
  /** Long enough for the launcher's first build. It bounds a hang, and measures nothing. */
  static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("dross.patience", 180));

  private final PtyProcess shell;
  private final Emulator screen = new Emulator(100, 30);
  private final StringBuilder received = new StringBuilder();

  private long lastOutput;
  private int emulated;

  public Pty(Folder folder) throws IOException {
    Map<String, String> environment = Folder.environment();
    environment.putAll(Map.of("TERM", "xterm-256color", "PS1", "ready> "));
    shell =
        new PtyProcessBuilder(
                new String[] {
                  "sh", "-c", "exec " + Folder.WITH_SIGNALS + "bash --norc --noediting -i"
                })
            .setDirectory(folder.path().toString())
            .setEnvironment(environment)
            .setInitialColumns(100)
            .setInitialRows(30)
            .start();
    Workers.thread("pty", new FutureTask<>(this::pump)).start();
    await("ready>");
  }

  public Pty type(String keys) throws IOException {
    shell.getOutputStream().write(keys.getBytes(UTF_8));
    shell.getOutputStream().flush();
    return this;
  }

  public synchronized Pty resize(int columns, int rows) {
    text();
    screen.resize(columns, rows);
    shell.setWinSize(new WinSize(columns, rows));
    return this;
  }

  /** Waits until the screen shows {@code text}. */
  public Pty await(String text) {
    return await(text, shown -> shown.contains(text));
  }

  synchronized Pty await(String what, Predicate<String> isThere) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      while (!isThere.test(text())) {
        assertThat(deadline - System.nanoTime())
            .as("`%s` never appeared on%n%s", what, screen)
            .isPositive();
        wait(200);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    return this;
  }

  /**
   * Types a key, and gives the nanoseconds until the last byte of its answer; empty if it changes
   * nothing.
   */
  synchronized Optional<Long> frameAfter(String key) throws IOException {
    long start = System.nanoTime();
    type(key);
    try {
      while (System.nanoTime() - Math.max(start, lastOutput) < Duration.ofMillis(120).toNanos()) {
        wait(20);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    return lastOutput > start ? Optional.of(lastOutput - start) : Optional.empty();
  }

  /** Emulated only when asked for, so that it adds nothing to the time of a frame. */
  public synchronized String text() {
    int end = received.length();
    // An escape sequence that has only half arrived waits for its end.
    int open = received.lastIndexOf("\033");
    end = open >= emulated && received.substring(open).matches("\033(\\[[\\d;?]*)?") ? open : end;
    screen.write(received.substring(emulated, end));
    emulated = end;
    return screen.toString();
  }

  /** Every byte so far, escape sequences included. */
  public synchronized String received() {
    return received.toString();
  }

  /** The program that the shell is running. */
  public ProcessHandle job() {
    return ProcessHandle.of(shell.pid()).orElseThrow().children().findFirst().orElseThrow();
  }

  @Override
  public void close() {
    shell.destroyForcibly();
  }

  private boolean pump() throws IOException {
    Reader output = new InputStreamReader(shell.getInputStream(), UTF_8);
    char[] buffer = new char[8192];
    for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
      synchronized (this) {
        lastOutput = System.nanoTime();
        received.append(buffer, 0, count);

        notifyAll();
      }
    }
    return true;
  }
}

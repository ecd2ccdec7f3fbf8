package dev.dross.tui.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.Programs;
import dev.dross.engine.Workers;
import dev.dross.tui.paint.Painter;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/**
 * The process's own terminal, taken over for a full screen and given back however the process ends.
 */
public final class Tty implements Device, AutoCloseable {
  /** The other screen, no cursor, no wrapping, mouse reports in SGR form, and bracketed paste. */
  private static final String ENTER =
      "\033[?1049h\033[?25l\033[?7l\033[?1000h\033[?1006h\033[?2004h";

  private static final String LEAVE =
      "\033[0m\033[?2004l\033[?1006l\033[?1000l\033[?7h\033[?25h\033[?1049l";

  private final Terminal terminal;
  private final Attributes original;
  private final Painter painter;
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final BlockingQueue<Runnable> messages = new LinkedBlockingQueue<>();
  private volatile boolean gone;
  private boolean entered;
  private boolean closed;

  private Tty(Terminal terminal, Painter painter) {
    this.terminal = terminal;
    this.original = terminal.getAttributes();
    this.painter = painter;
  }

  /** Takes over the terminal on stdin and stdout. */
  public static Tty open(Painter painter) {
    try {
      Tty tty =
          new Tty(
              TerminalBuilder.builder()
                  .system(true)
                  .provider("ffm")
                  .dumb(false)
                  .type("xterm")
                  .build(),
              painter);
      Runtime.getRuntime().addShutdownHook(new Thread(tty::close));
      tty.terminal.handle(Terminal.Signal.WINCH, _ -> tty.post(tty::repaint));
      tty.terminal.handle(Terminal.Signal.CONT, _ -> tty.post(tty::enter));
      tty.terminal.handle(Terminal.Signal.INT, _ -> tty.interrupt());
      tty.enter();
      return tty;
    } catch (IOException | IllegalStateException e) {
      throw DrossException.environment(
          "no_terminal",
          "cannot use this terminal: " + e.getMessage(),
          "for plain text, run: dross heatmap");
    }
  }

  /** Draws and feeds {@code display} until the user quits or the terminal goes away. */
  public void show(Display display) throws InterruptedException {
    Workers.thread("input", () -> read(display)).start();
    while (!display.isDone() && !gone) {
      if (messages.isEmpty()) {
        Size size = terminal.getSize();
        // A terminal that nobody has sized reports 0 by 0.
        boolean sized = size.getColumns() > 0 && size.getRows() > 0;
        send(
            painter.paint(
                display.draw(
                    sized ? size.getColumns() : 80, sized ? size.getRows() : 24, painter.depth())));
      }
      messages.take().run();
    }
  }

  @Override
  public void post(Runnable message) {
    messages.add(message);
  }

  @Override
  public int run(List<String> command) throws IOException {
    leave();
    try {
      return Programs.command(command).inheritIO().start().onExit().join().exitValue();
    } finally {
      enter();
    }
  }

  @Override
  public void copy(String text) {
    send("\033]52;c;" + Base64.getEncoder().encodeToString(text.getBytes(UTF_8)) + "\007");
  }

  @Override
  public void suspend() {
    leave();
    Posix.stop();
    // The signal may land on another thread a moment after the call returns.
    LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    enter();
  }

  @Override
  public void repaint() {
    painter.forget();
  }

  @Override
  public synchronized void close() {
    leave();
    closed = true;
  }

  /** Reads the next event only once the last is handled, so that an editor gets stdin to itself. */
  private void read(Display display) {
    Input input = new Input(new InputStreamReader(new FileInputStream(FileDescriptor.in), UTF_8));
    Semaphore handled = new Semaphore(0);
    try {
      for (Optional<Event> next = input.next(); next.isPresent(); next = input.next()) {
        Event event = next.get();
        post(
            () -> {
              display.handle(event);
              handled.release();
            });
        handled.acquireUninterruptibly();
      }
    } catch (IOException e) {
      // A closed terminal reads as an error on some systems, and as the end on others.
    }
    post(() -> gone = true);
  }

  /** Ctrl-C in an editor reaches this process too, and is not meant for it. */
  private void interrupt() {
    boolean ours;
    synchronized (this) {
      ours = entered;
    }
    if (ours) {
      System.exit(130);
    }
  }

  private synchronized void enter() {
    if (closed) {
      return;
    }
    Attributes raw = new Attributes(original);
    raw.setLocalFlags(
        EnumSet.of(
            Attributes.LocalFlag.ICANON,
            Attributes.LocalFlag.ECHO,
            Attributes.LocalFlag.IEXTEN,
            Attributes.LocalFlag.ISIG),
        false);
    raw.setInputFlags(
        EnumSet.of(
            Attributes.InputFlag.IXON, Attributes.InputFlag.ICRNL, Attributes.InputFlag.INLCR),
        false);
    raw.setControlChar(Attributes.ControlChar.VMIN, 1);
    raw.setControlChar(Attributes.ControlChar.VTIME, 0);
    terminal.setAttributes(raw);
    entered = true;
    send(ENTER);
    repaint();
  }

  private synchronized void leave() {
    if (entered) {
      send(LEAVE);
      entered = false;
      if (!gone) {
        terminal.setAttributes(original);
      }
    }
  }

  private synchronized void send(String text) {
    try {
      if (entered && !text.isEmpty()) {
        out.write(text.getBytes(UTF_8));
      }
    } catch (IOException e) {
      gone = true;
      post(() -> {});
    }
  }
}

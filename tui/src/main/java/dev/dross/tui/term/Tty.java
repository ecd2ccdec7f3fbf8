package dev.dross.tui.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.Internal;
import dev.dross.engine.Programs;
import dev.dross.engine.Workers;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Painter;
import dev.dross.tui.paint.Rect;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jline.utils.Signals;

/**
 * The process's own terminal, taken over for a full screen and given back however the process ends.
 */
public final class Tty implements Device, AutoCloseable {
  /** The other screen, no cursor, no wrapping, mouse reports in SGR form, and bracketed paste. */
  private static final String ENTER =
      "\033[?1049h\033[?25l\033[?7l\033[?1000h\033[?1006h\033[?2004h";

  private static final String LEAVE =
      "\033[0m\033[?2004l\033[?1006l\033[?1000l\033[?7h\033[?25h\033[?1049l";

  private final Posix.Mode original = Posix.Mode.current();
  private final Painter painter;
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final BlockingQueue<Runnable> messages = new LinkedBlockingQueue<>();
  private volatile boolean gone;
  private boolean entered;
  private boolean closed;
  private Rect drawn = Rect.NONE;

  private Tty(Painter painter) {
    this.painter = painter;
  }

  /** Takes over the terminal on stdin and stdout. */
  public static Tty open(Painter painter) {
    Tty tty = new Tty(painter);
    Runtime.getRuntime().addShutdownHook(new Thread(tty::close));
    Signals.register("WINCH", () -> tty.post(tty::repaint));
    Signals.register("CONT", () -> tty.post(tty::enter));
    Signals.register("INT", tty::interrupt);
    tty.enter();
    return tty;
  }

  /** Loads what {@link #open} and a first frame need, without touching the terminal. */
  @Internal
  public static void rehearse() {
    new Tty(new Painter(Depth.NONE, false)).original.raw();
    Signals.register("WINCH", () -> {});
    Posix.window();
  }

  /** Draws and feeds {@code display} until the user quits or the terminal goes away. */
  public void show(Display display) throws InterruptedException {
    Workers.thread("input", () -> read(display)).start();
    while (!display.isDone() && !gone) {
      if (messages.isEmpty()) {
        draw(display);
      }
      Runnable message = messages.take();
      // What a key does depends on what was drawn, and it can overtake the signal of a resize.
      if (!Posix.window().equals(drawn)) {
        repaint();
        draw(display);
      }
      message.run();
    }
  }

  private void draw(Display display) {
    drawn = Posix.window();
    send(painter.paint(display.draw(drawn.width(), drawn.height(), painter.depth())));
  }

  @Override
  public void post(Runnable message) {
    messages.add(message);
  }

  @Override
  public int run(List<String> command) throws IOException {
    leave();
    try {
      return Programs.command(command, System.getenv())
          .inheritIO()
          .start()
          .onExit()
          .join()
          .exitValue();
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
    original.raw().apply();
    entered = true;
    send(ENTER);
    repaint();
  }

  private synchronized void leave() {
    if (entered) {
      send(LEAVE);
      entered = false;
      original.apply();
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

package dev.dross.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.tui.Screens;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Painter;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.review.ReviewScreen;
import dev.dross.tui.screen.App;
import dev.dross.tui.term.Device;
import dev.dross.tui.term.Event;
import dev.dross.tui.term.Input;
import dev.dross.tui.widget.Overlay;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** The screens on an emulated terminal: real bytes go in, and real escape sequences come out. */
public final class VirtualTerminal implements Device {
  public static final String UP = "\033[A";
  public static final String DOWN = "\033[B";
  public static final String RIGHT = "\033[C";
  public static final String LEFT = "\033[D";
  public static final String ESC = "\033";
  public static final String BACKSPACE = "\177";

  private final BlockingQueue<Runnable> messages = new LinkedBlockingQueue<>();
  private final Map<String, String> environment = Folder.environment();
  private final Painter painter;
  private final App app;
  private Emulator screen;
  private int width;
  private int height;
  private String clipboard = "";
  private String sent = "";

  public VirtualTerminal(Folder folder, int width, int height) {
    this(folder, width, height, new Painter(Depth.TRUE, true));
  }

  public VirtualTerminal(Folder folder, int width, int height, Painter painter) {
    this(folder, width, height, painter, ReviewScreen.Options.usual(folder.path()));
  }

  public VirtualTerminal(
      Folder folder, int width, int height, Painter painter, ReviewScreen.Options options) {
    this.painter = painter;
    environment.put("XDG_CONFIG_HOME", folder.path().resolveSibling("config").toString());
    app =
        Screens.open(
            new Assessor(Project.locate(List.of(folder.path())), Optional.empty()),
            options,
            this,
            Theme.load("dark", folder.path()),
            environment);
    resize(width, height);
  }

  public VirtualTerminal resize(int columns, int rows) {
    return resizeAtOnce(columns, rows).settle();
  }

  /** Without waiting for background work. */
  public VirtualTerminal resizeAtOnce(int columns, int rows) {
    width = columns;
    height = rows;
    screen = new Emulator(columns, rows);
    screen.write("\033[?7l");
    painter.forget();
    draw();
    return this;
  }

  public VirtualTerminal editor(String command) {
    environment.put("EDITOR", command);
    return this;
  }

  /** Has programs looked for in {@code folder} first. */
  public VirtualTerminal programsFrom(Path folder) {
    environment.merge("PATH", folder.toString(), (old, first) -> first + ":" + old);
    return this;
  }

  /** Types each string, and waits until nothing more happens. */
  public VirtualTerminal type(String... typed) {
    for (String keys : typed) {
      send(keys);
      settle();
    }
    return this;
  }

  /** Types without waiting for background work. */
  public VirtualTerminal send(String keys) {
    Input input = new Input(new StringReader(keys));
    try {
      for (Optional<Event> event = input.next(); event.isPresent(); event = input.next()) {
        app.handle(event.get());
        draw();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** Clicks on the first place where {@code text} stands. */
  public VirtualTerminal click(String text, int times) {
    List<String> rows = text().lines().toList();
    int row =
        IntStream.range(0, rows.size())
            .filter(y -> rows.get(y).contains(text))
            .findFirst()
            .orElseThrow(() -> new AssertionError(text + " is not in\n" + text()));
    return type(
        "\033[<0;%d;%dM\033[<0;%1$d;%2$dm"
            .formatted(rows.get(row).indexOf(text) + 1, row + 1)
            .repeat(times));
  }

  /** Waits for something that another process or a timer brings about. */
  public void await(String text) {
    long deadline = System.nanoTime() + Pty.PATIENCE.toNanos();
    while (!text().contains(text)) {
      assertThat(System.nanoTime() - deadline).as("no `%s` on%n%s", text, text()).isNegative();
      step();
    }
  }

  /** Handles the background results that have come, without waiting for more. */
  public VirtualTerminal catchUp() {
    while (!messages.isEmpty()) {
      step();
    }
    return this;
  }

  public Optional<Overlay> overlay() {
    return app.overlay();
  }

  public String text() {
    return screen.toString();
  }

  /** The bytes of a whole frame. */
  public String frame() {
    resize(width, height);
    painter.forget();
    draw();
    return sent;
  }

  public Canvas canvas() {
    return app.draw(width, height, painter.depth());
  }

  public String clipboard() {
    return clipboard;
  }

  public boolean isDone() {
    return app.isDone();
  }

  private VirtualTerminal settle() {
    draw();
    while (app.isBusy() || !messages.isEmpty()) {
      step();
    }
    return this;
  }

  private void step() {
    try {
      Runnable message = messages.poll(Pty.PATIENCE.toSeconds(), TimeUnit.SECONDS);
      assertThat(message).as("nothing happens on%n%s", text()).isNotNull();
      message.run();
      draw();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private void draw() {
    sent = painter.paint(canvas());
    screen.write(sent);
  }

  @Override
  public void post(Runnable message) {
    messages.add(message);
  }

  @Override
  public int run(List<String> command) throws IOException {
    return new ProcessBuilder(command).start().onExit().join().exitValue();
  }

  @Override
  public void copy(String text) {
    clipboard = text;
  }

  @Override
  public void suspend() {
    throw new UnsupportedOperationException("only a real terminal has job control");
  }

  @Override
  public void repaint() {
    painter.forget();
  }
}

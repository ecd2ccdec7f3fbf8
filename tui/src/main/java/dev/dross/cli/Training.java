package dev.dross.cli;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.tui.Screens;
import dev.dross.tui.paint.Depth;
import dev.dross.tui.paint.Painter;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.review.ReviewScreen;
import dev.dross.tui.screen.App;
import dev.dross.tui.term.Device;
import dev.dross.tui.term.Event;
import dev.dross.tui.term.Input;
import dev.dross.tui.term.Posix;
import dev.dross.tui.term.Terminals;
import dev.dross.tui.term.Tty;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Runs the common commands and draws a screen once, so that the launcher's AOT cache holds their
 * classes.
 */
public final class Training {
  private Training() {}

  /** Takes a folder with copies of the fixtures {@code ledger} and {@code tally}. */
  public static void main(String[] arguments) throws InterruptedException {
    Path crate = Path.of(arguments[0], "ledger");
    Posix.isTerminal(1);
    Terminals.is(1);
    Tty.rehearse();
    for (String line :
        List.of(
            "explore",
            "analyze --no-cache",
            "heatmap",
            "heatmap",
            "lint",
            "plan",
            "map",
            "items",
            "skelebuild new",
            "skelebuild add crate::book::Book",
            "skelebuild add-raw src/lib.rs:1:2",
            "skelebuild inject note",
            "skelebuild status")) {
      run(line, crate, Map.of());
    }
    // Without cargo these fail, and their classes are then loaded when they are needed.
    for (String line : List.of("extract src/lib.rs:4:16", "plan --structural")) {
      run(line, crate.resolveSibling("tally"), System.getenv());
    }
    BlockingQueue<Runnable> messages = new LinkedBlockingQueue<>();
    App app =
        Screens.open(
            new Assessor(Project.locate(List.of(crate)), Optional.empty()),
            ReviewScreen.Options.usual(crate),
            unseen(messages),
            Theme.load("dark", crate),
            Map.of());
    Painter painter = new Painter(Depth.TRUE, true);
    Input keys = new Input(new StringReader("kk\033[Cjjhkkkllhjkl\rt?"));
    try {
      for (Optional<Event> key = keys.next(); key.isPresent(); key = keys.next()) {
        while (app.isBusy()) {
          messages.take().run();
        }
        painter.paint(app.draw(120, 36, Depth.TRUE));
        app.handle(key.get());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("a string takes every read", e);
    }
  }

  private static void run(String line, Path folder, Map<String, String> environment) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Main.run(
        List.of(line.split(" ", -1)),
        new Shell(
            InputStream.nullInputStream(), nowhere, nowhere, folder, environment, _ -> false));
  }

  private static Device unseen(BlockingQueue<Runnable> messages) {
    return new Device() {
      @Override
      public void post(Runnable message) {
        messages.add(message);
      }

      @Override
      public int run(List<String> command) {
        return 1;
      }

      @Override
      public void copy(String text) {}

      @Override
      public void suspend() {}

      @Override
      public void repaint() {}
    };
  }
}

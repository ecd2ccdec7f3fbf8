package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.term.Event;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A box of text to read, such as the help. It scrolls and searches, and any other key closes it.
 */
public final class Sheet implements Overlay {
  private static final int WIDTH = 100;

  private final String title;
  private final Function<Theme, List<Line>> content;
  private final int hang;
  private final Scroll scroll = new Scroll();
  private Searchable drawn = Searchable.NONE;
  private final PaneSearch search = new PaneSearch(() -> drawn);
  private @Nullable Prompt asking;

  public Sheet(String title, Function<Theme, List<Line>> content) {
    this(title, content, 0);
  }

  /** A line that wraps goes on {@code hang} columns in. */
  @Internal
  public Sheet(String title, Function<Theme, List<Line>> content, int hang) {
    this.title = title;
    this.content = content;
    this.hang = hang;
  }

  /** Whether a search is being typed. */
  @Internal
  public boolean isAsking() {
    return asking != null;
  }

  @Override
  public boolean handle(Event event) {
    if (asking != null) {
      asking = asking.handle(event) ? asking : null;
      return true;
    }
    if (event instanceof Event.Mouse mouse) {
      scroll.by(mouse.wheel());
      return mouse.wheel() != 0 || drawn.box().contains(mouse.x(), mouse.y());
    }
    return event instanceof Event.Key(String key) && press(key);
  }

  private boolean press(String key) {
    if (key.equals("/")) {
      asking = search.prompt();
    } else if (search.isOn() && key.equalsIgnoreCase("n")) {
      search.step(key);
    } else if (search.isOn() && key.equals("Esc")) {
      search.end();
    } else {
      scroll.press(key);
      return scroll.step(key) != 0;
    }
    return true;
  }

  @Override
  public void draw(Canvas canvas) {
    Rect room = canvas.area().inset(0, 1);
    int width = Math.min(WIDTH, room.width()) - 4;
    List<Line> lines =
        content.apply(canvas.theme()).stream().flatMap(line -> wrapped(line, width)).toList();
    Rect box = room.centre(WIDTH, lines.size() + 2);
    Pane.lines(canvas, box, title, true, lines, scroll);
    drawn = Searchable.of(lines, scroll, box);
    search.draw(canvas);
    Bar.hints(
        canvas,
        "↓↑",
        "scroll",
        search.isOn() ? "n" : "/",
        search.isOn() ? "next" : "search",
        "Esc",
        "close");
    if (asking != null) {
      asking.draw(canvas);
    }
  }

  private Stream<Line> wrapped(Line line, int width) {
    Line first = line.wrap(width).getFirst();
    if (first.width() == line.width()) {
      return Stream.of(line);
    }
    int indent = Math.min(hang, width / 2);
    Line rest = line.slice(first.width(), line.width());
    return Stream.concat(
        Stream.of(first),
        rest.slice(rest.indent(), rest.width()).wrap(width - indent).stream()
            .map(part -> new Line().padTo(indent).add(part)));
  }
}

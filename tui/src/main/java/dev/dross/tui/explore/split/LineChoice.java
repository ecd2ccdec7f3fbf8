package dev.dross.tui.explore.split;

import dev.dross.engine.Words;
import dev.dross.engine.model.Decl;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Bar;
import dev.dross.tui.widget.Overlay;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Takes the keys while lines of a function are chosen: first where they start, then where they end.
 */
final class LineChoice implements Overlay {
  private final Decl function;
  private final SourceWindow window;
  private final Consumer<Region> chosen;
  private final Optional<Region> advised;
  private int cursor;

  /** The first line; 0 until it is set. */
  private int anchor;

  private boolean open = true;

  LineChoice(
      Decl function, SourceWindow window, Optional<Region> advised, Consumer<Region> chosen) {
    this.advised = advised;
    this.function = function;
    this.window = window;
    this.chosen = chosen;
    moveTo(window.topLine());
  }

  Decl function() {
    return function;
  }

  Region region() {
    int from = anchor == 0 ? cursor : Math.min(anchor, cursor);
    int to = Math.max(anchor, cursor);
    return new Region(
        Region.Kind.SELECTED,
        from,
        to,
        anchor == 0 ? "first line?" : Words.count(to - from + 1L, "line"));
  }

  @Override
  public boolean handle(Event event) {
    if (event instanceof Event.Key(String key)) {
      press(key);
    } else if (event instanceof Event.Mouse mouse && mouse.wheel() != 0) {
      moveTo((long) cursor + mouse.wheel());
    } else if (event instanceof Event.Mouse mouse) {
      window.lineAt(mouse.x(), mouse.y()).ifPresent(this::click);
    }
    return open;
  }

  @Override
  public void draw(Canvas canvas) {
    if (anchor == 0 && advised.isPresent()) {
      Bar.hints(
          canvas,
          "a",
          "take lines " + advised.get().line() + "-" + advised.get().endLine(),
          "↓↑",
          "go to the first line",
          "Enter",
          "start here",
          "Esc",
          "cancel");
    } else if (anchor == 0) {
      Bar.hints(canvas, "↓↑", "go to the first line", "Enter", "start here", "Esc", "cancel");
    } else {
      Bar.hints(canvas, "↓↑", "extend", "Enter", "extract", "o", "other end", "Esc", "back");
    }
  }

  private void press(String key) {
    switch (key) {
      case "Esc" -> {
        open = anchor != 0;
        anchor = 0;
      }
      case "Enter", " ", "V" -> {
        if (anchor == 0) {
          anchor = cursor;
        } else {
          open = false;
          chosen.accept(region());
        }
      }
      case "a" ->
          advised.ifPresent(
              lines -> {
                anchor = lines.endLine();
                moveTo(lines.line());
              });
      case "o" -> {
        if (anchor != 0) {
          int other = anchor;
          anchor = cursor;
          moveTo(other);
        }
      }
      default -> moveTo((long) cursor + window.step(key));
    }
  }

  private void click(int line) {
    moveTo(line);
    anchor = anchor == 0 ? cursor : anchor;
  }

  private void moveTo(long line) {
    int last = Math.max(function.line(), function.item().endLine() - 1);
    cursor = Math.clamp(line, Math.min(function.line() + 1, last), last);
    window.reveal(cursor);
  }
}

package dev.dross.tui.widget;

import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.term.Event;
import java.util.List;
import java.util.function.Function;

/** A box of text to read, such as the help. It scrolls, and any other key closes it. */
public final class Sheet implements Overlay {
  private static final int WIDTH = 78;

  private final String title;
  private final Function<Theme, List<Line>> content;
  private final Scroll scroll = new Scroll();

  public Sheet(String title, Function<Theme, List<Line>> content) {
    this.title = title;
    this.content = content;
  }

  @Override
  public boolean handle(Event event) {
    int rows =
        switch (event) {
          case Event.Key key -> scroll.step(key.name());
          case Event.Mouse mouse -> mouse.wheel();
          case Event.Paste _ -> 0;
        };
    scroll.by(rows);
    return rows != 0;
  }

  @Override
  public void draw(Canvas canvas) {
    Rect room = canvas.area().inset(0, 1);
    List<Line> lines =
        content.apply(canvas.theme()).stream()
            .flatMap(line -> line.wrap(Math.min(WIDTH, room.width()) - 4).stream())
            .toList();
    Pane.lines(canvas, room.centre(WIDTH, lines.size() + 2), title, true, lines, scroll);
    Bar.hints(canvas, "↓↑", "scroll", "Esc", "close");
  }
}

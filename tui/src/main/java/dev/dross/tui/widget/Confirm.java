package dev.dross.tui.widget;

import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.term.Event;
import java.util.List;

/** A question that {@code y} answers with yes, and any other key with no. */
public record Confirm(String title, List<String> lines, Runnable yes) implements Overlay {
  @Override
  public boolean handle(Event event) {
    if (event.equals(new Event.Key("y"))) {
      yes.run();
    }
    return !(event instanceof Event.Key);
  }

  @Override
  public void draw(Canvas canvas) {
    int width = Math.min(64, canvas.area().width());
    List<Line> text =
        lines.stream().flatMap(line -> Line.of(line).wrap(width - 6).stream()).toList();
    canvas.put(
        Pane.draw(canvas, canvas.area().inset(0, 1).centre(width, text.size() + 4), title, true)
            .inset(2, 1),
        text);
    Bar.hints(canvas, "y", "yes", "n", "no");
  }
}

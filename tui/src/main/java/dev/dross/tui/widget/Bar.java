package dev.dross.tui.widget;

import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Tone;

/** The bottom row. */
public final class Bar {
  private Bar() {}

  /** Blanks it, and returns its area. */
  public static Rect clear(Canvas canvas) {
    Rect row = canvas.area().bottom(1);
    canvas.fill(row, canvas.theme().page().on(canvas.theme().colour(Tone.BAR)));
    return row;
  }

  /** Shows an overlay's keys: each name is followed by what it does. */
  public static void hints(Canvas canvas, String... keysAndTexts) {
    Line line = new Line();
    for (int i = 0; i < keysAndTexts.length; i += 2) {
      line.add(" " + keysAndTexts[i], canvas.theme().style(Tone.ACCENT).bold())
          .add(" " + keysAndTexts[i + 1] + " ");
    }
    canvas.put(clear(canvas), line);
  }
}

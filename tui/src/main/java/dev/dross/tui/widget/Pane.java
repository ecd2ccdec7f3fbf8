package dev.dross.tui.widget;

import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.List;

/** A titled box. */
public final class Pane {
  private Pane() {}

  /** Draws the box, and returns the area inside it. */
  public static Rect draw(Canvas canvas, Rect area, String title, boolean focused) {
    if (area.width() < 6 || area.height() < 2) {
      return Rect.NONE;
    }
    Theme theme = canvas.theme();
    Style edge = focused ? theme.style(Tone.ACCENT).bold() : theme.style(Tone.BORDER);
    String rule = "─".repeat(area.width() - 2);
    canvas.fill(area, theme.page());
    canvas.put(area, Line.of("╭" + rule + "╮", edge));
    canvas.put(area.bottom(1), Line.of("╰" + rule + "╯", edge));
    for (int row = 1; row < area.height() - 1; row++) {
      canvas.put(area.row(row), Line.of("│", edge));
      canvas.put(area.row(row).right(1), Line.of("│", edge));
    }
    if (!title.isEmpty()) {
      Line name =
          Line.of(title, theme.style(focused ? Tone.ACCENT : Tone.TEXT).bold())
              .fitEnd(area.width() - 6);
      canvas.put(area.inset(1, 0), Line.of(" ").add(name).add(" "));
    }
    return area.inset(1, 1);
  }

  /** Draws a box of scrolling lines, with a thumb on its edge if they do not all fit. */
  public static void lines(
      Canvas canvas, Rect area, String title, boolean focused, List<Line> lines, Scroll scroll) {
    Rect inside = draw(canvas, area, title, focused).inset(1, 0);
    scroll.measure(lines.size(), inside.height());
    List<Line> shown =
        lines.subList(scroll.top(), Math.min(lines.size(), scroll.top() + inside.height()));
    canvas.put(inside, scroll.shifted(shown, inside.width()));
    thumb(canvas, area, scroll);
  }

  /** Shows on a box's right edge how far its content is scrolled. */
  public static void thumb(Canvas canvas, Rect area, Scroll scroll) {
    Rect track = area.inset(0, 1).right(1);
    if (scroll.length() > track.height() && track.height() > 0) {
      int size = Math.max(1, track.height() * track.height() / scroll.length());
      int start =
          (int)
              ((long) (track.height() - size) * scroll.top() / (scroll.length() - track.height()));
      for (int row = start; row < start + size; row++) {
        canvas.put(track.row(row), Line.of("┃", canvas.theme().style(Tone.MUTED)));
      }
    }
  }
}

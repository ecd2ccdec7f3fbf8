package dev.dross.tui.widget;

import dev.dross.engine.syntax.Highlights;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;

/** Highlighted source as lines on screen. */
public final class Code {
  private Code() {}

  /** A line of a file, counted from 1. */
  public static Line line(Highlights highlights, int number, Theme theme) {
    Line line = new Line();
    highlights.line(number).forEach(run -> line.add(run.text(), theme.style(run.syntax())));
    return line;
  }

  /** A line of a unified diff. */
  public static Line diffLine(String text, Theme theme) {
    return Line.of(
        text,
        theme.style(
            text.startsWith("+")
                ? Tone.GOOD
                : text.startsWith("-") ? Tone.BAD : text.startsWith(" ") ? Tone.TEXT : Tone.MUTED));
  }
}

package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Highlights;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Highlighted source as lines on screen. */
public final class Code {
  private Code() {}

  /** A line of a file, counted from 1. */
  public static Line line(Highlights highlights, int number, Theme theme) {
    Line line = new Line();
    highlights.line(number).forEach(run -> line.add(run.text(), theme.style(run.syntax())));
    return line;
  }

  /** The same, with the characters in {@code marked} restyled. */
  @Internal
  public static Line line(
      Highlights highlights, int number, Theme theme, BitSet marked, UnaryOperator<Style> mark) {
    Line line = new Line();
    int column = 0;
    for (Highlights.Run run : highlights.line(number)) {
      Style style = theme.style(run.syntax());
      BitSet own = marked.get(column, column + run.text().length());
      for (int at = 0; at < run.text().length(); ) {
        int next = own.get(at) ? own.nextClearBit(at) : own.nextSetBit(at);
        int end = next < 0 ? run.text().length() : next;
        line.add(run.text().substring(at, end), own.get(at) ? mark.apply(style) : style);
        at = end;
      }
      column += run.text().length();
    }
    return line;
  }

  /** The columns of the longest of {@code count} lines, from line {@code first} on. */
  @Internal
  public static int widest(SourceText text, int first, int count) {
    return IntStream.range(first, Math.min(text.lineCount() + 1, first + count))
        .map(number -> text.line(number).replace("\t", "    ").length())
        .max()
        .orElse(0);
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

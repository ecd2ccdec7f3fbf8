package dev.dross.tui.explore.split;

import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;

/** Lines that are marked in the source, with a label. */
public record Region(Kind kind, int line, int endLine, String label) {
  /** What the lines are. */
  public enum Kind {
    MOVING(Tone.GOOD, 0.1),
    SELECTED(Tone.ACCENT, 0.25),
    REFUSED(Tone.BAD, 0.18);

    private final Tone tone;
    private final double tint;

    Kind(Tone tone, double tint) {
      this.tone = tone;
      this.tint = tint;
    }
  }

  public boolean holds(int number) {
    return line <= number && number <= endLine;
  }

  /** The background of its lines. */
  public Style paper(Theme theme) {
    return theme.page().on(theme.tint(theme.colour(kind.tone), kind.tint));
  }

  /** One line's part of the bracket around it. */
  public Line gutter(int number, Theme theme) {
    String bracket = line == endLine ? "▶" : number == line ? "╭" : number == endLine ? "╰" : "│";
    return Line.of(kind == Kind.REFUSED ? "✗" : bracket, theme.style(kind.tone).bold());
  }

  public Line tag(Theme theme) {
    return Line.of(
        " " + label + " ",
        theme.style(kind.tone).on(theme.colour(Tone.BACKGROUND)).reversed().bold());
  }
}

package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Optimization;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.List;

/** The samples that an edit to an agent wins and loses, as they are shown with its diff. */
final class SampleShifts {
  private SampleShifts() {}

  static Line summary(Optimization proof, Theme theme) {
    return Line.of(
            Words.format("holdout %.2f → %.2f", proof.baseline().holdout(), proof.best().holdout()),
            theme.style(Tone.GOOD).bold())
        .add(
            Words.format(
                "   train %.2f → %.2f   %d won, %d lost",
                proof.baseline().train(),
                proof.best().train(),
                proof.won().size(),
                proof.lost().size()),
            theme.style(Tone.MUTED));
  }

  /** The losses come first, since they are what a reviewer must weigh. */
  static List<Line> lines(Optimization proof, int width, Theme theme) {
    List<Line> lines = new ArrayList<>(List.of(new Line()));
    proof
        .lost()
        .forEach(
            shift ->
                lines.addAll(
                    linesOf(shift, Line.of("lost ", theme.style(Tone.BAD).bold()), width, theme)));
    proof
        .won()
        .forEach(
            shift ->
                lines.addAll(
                    linesOf(shift, Line.of("won  ", theme.style(Tone.GOOD).bold()), width, theme)));
    return lines;
  }

  private static List<Line> linesOf(Optimization.Shift shift, Line mark, int width, Theme theme) {
    Style muted = theme.style(Tone.MUTED);
    int room = Math.max(8, (width - 8) / 2);
    return List.of(
        mark.add(shift.id(), Style.PLAIN.bold())
            .add(shift.holdout() ? " (holdout)  " : "  ", muted)
            .add(flat(shift.input()))
            .fit(width),
        Line.of("     ")
            .add(Line.of(flat(shift.before()), muted).fit(room))
            .add(" → ", muted)
            .add(flat(shift.after()))
            .fit(width));
  }

  private static String flat(String text) {
    return text.replaceAll("\\s+", " ");
  }
}

package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The row above the panes: how far the gates have come, and what is staged or has landed. */
final class GateStrip {
  private GateStrip() {}

  /** The gates that a candidate must pass, in order. */
  static List<Stage> needed(GateOptions options) {
    return Stream.of(Stage.values())
        .filter(
            stage ->
                stage.compareTo(Stage.LOSS) <= 0
                    && (stage != Stage.TESTS || options.test())
                    && (stage != Stage.EVALS || !options.evals().isEmpty()))
        .toList();
  }

  /**
   * Where the row is short, the times go first, then the sum, and then the gates that are not news.
   */
  static void draw(Canvas canvas, Rect row, ReviewState state, GateOptions options) {
    Theme theme = canvas.theme();
    Line sum = Line.of(sumOf(state), theme.style(Tone.GOOD).bold());
    Line plain = gates(state, options, theme, false, _ -> true);
    Line timed = gates(state, options, theme, true, _ -> true);
    if (plain.width() + sum.width() <= row.width()) {
      canvas.put(row, timed.width() + sum.width() <= row.width() ? timed : plain);
      canvas.putRight(row, sum);
    } else if (sum.width() > 0 && (state.gates.isEmpty() || state.landed.isPresent())) {
      canvas.put(row, sum);
    } else {
      Predicate<Stage> isNews =
          stage ->
              state.gates.containsKey(stage)
                  && !state.gates.get(stage).map(ReviewState.Outcome::passed).orElse(false);
      boolean hasNews = state.gates.keySet().stream().anyMatch(isNews);
      canvas.put(
          row,
          plain.width() > row.width() && hasNews
              ? gates(state, options, theme, false, isNews)
              : plain);
    }
  }

  private static String sumOf(ReviewState state) {
    List<Candidate> staged = state.staged();
    if (state.landed.isPresent()) {
      Report report = state.landed.get();
      return " landed: " + lossChange(report.lossBefore(), report.lossAfter()) + " ";
    }
    double delta = staged.stream().mapToDouble(Candidate::lossDelta).sum();
    return staged.isEmpty()
        ? ""
        : " staged: " + Words.signedShare(delta, state.plan().compositeLoss()) + " of the loss ";
  }

  /** "loss 0.3016 → 0.2611 (-13%)". */
  static String lossChange(double before, double after) {
    return Math.abs(after - before) < 1e-8
        ? "the loss is unchanged"
        : "loss "
            + Words.change(before, "→", after)
            + " ("
            + Words.signedShare(after - before, before)
            + ")";
  }

  private static Line gates(
      ReviewState state, GateOptions options, Theme theme, boolean timed, Predicate<Stage> wanted) {
    Line line = Line.of(" gates", theme.style(Tone.MUTED).bold());
    for (Stage stage : Stream.of(Stage.values()).filter(wanted).toList()) {
      Optional<ReviewState.Outcome> outcome = state.gates.getOrDefault(stage, Optional.empty());
      if (!state.gates.containsKey(stage) || stage == Stage.JOURNAL) {
        line.add(
            needed(options).contains(stage) ? "  · " + stage.id() : "", theme.style(Tone.MUTED));
      } else if (outcome.isEmpty()) {
        line.add("  ▶ " + stage.id() + "…", theme.style(Tone.ACCENT).bold());
      } else {
        long millis = outcome.get().time().toMillis();
        line.add(
                outcome.get().passed() ? "  ✓ " : "  ✗ ",
                theme.style(outcome.get().passed() ? Tone.GOOD : Tone.BAD))
            .add(stage.id())
            .add(
                timed && millis >= 100 ? Words.format(" %.1f s", millis / 1000.0) : "",
                theme.style(Tone.MUTED));
      }
    }
    return line;
  }
}

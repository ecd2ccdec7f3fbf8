package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Report;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What a run of the gates came to: what passed, what did not, and why. */
final class ReportText {
  private static final int REASON_LINES = 12;

  private ReportText() {}

  static String headline(Report report, boolean landing) {
    long good = report.count(landing ? Report.Status.APPLIED : Report.Status.REVIEWED);
    return Words.format(
            "%d of %d %s", good, report.results().size(), landing ? "landed" : "passed the gates")
        + (good == 0 ? "" : ": " + GateStrip.lossChange(report.lossBefore(), report.lossAfter()));
  }

  /** The failures first. */
  static List<Line> details(Report report, List<String> warnings, Theme theme) {
    List<Line> lines = new ArrayList<>();
    warnings.forEach(warning -> lines.add(Line.of(warning, theme.style(Tone.WARN))));
    for (Report.Result result :
        report.results().stream()
            .sorted(Comparator.comparing(one -> one.status().isGood()))
            .toList()) {
      boolean good = result.status().isGood();
      lines.add(
          Line.of(
                  (good ? "✓ " : "✗ ") + result.status().id(),
                  theme.style(good ? Tone.GOOD : Tone.BAD))
              .padTo(14)
              .add(result.recipe() + "  ")
              .add(result.file() + ":" + result.line(), theme.style(Tone.MUTED)));
      result
          .reason()
          .lines()
          .limit(good ? 0 : REASON_LINES)
          .forEach(line -> lines.add(Line.of("  " + line)));
    }
    return lines;
  }
}

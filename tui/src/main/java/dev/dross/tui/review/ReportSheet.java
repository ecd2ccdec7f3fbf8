package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Report;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.widget.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What an apply came to: what landed, what did not, and why. */
final class ReportSheet {
  private static final int REASON_LINES = 12;

  private ReportSheet() {}

  static Sheet of(Report report, List<String> warnings) {
    return new Sheet(
        report.count(Report.Status.APPLIED) + " of " + report.results().size() + " landed",
        theme -> {
          List<Line> lines =
              new ArrayList<>(
                  List.of(
                      Line.of(
                          Words.format("Loss %.4f → %.4f", report.lossBefore(), report.lossAfter()),
                          Style.PLAIN.bold()),
                      new Line()));
          warnings.forEach(warning -> lines.add(Line.of(warning, theme.style(Tone.WARN))));
          report.results().stream()
              .sorted(Comparator.comparing(result -> result.status().isGood()))
              .forEach(
                  result -> {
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
                  });
          return lines;
        });
  }
}

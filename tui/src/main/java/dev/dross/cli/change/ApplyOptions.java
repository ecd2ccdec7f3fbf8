package dev.dross.cli.change;

import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.cli.output.ProgressLine;
import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Journal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Transaction;
import dev.dross.engine.loss.Assessor;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** Runs the transaction for a command, and prints how it went. */
public final class ApplyOptions {
  @Option(
      names = "--apply",
      order = 40,
      description = "Land what passes. Without it, nothing is changed.")
  boolean apply;

  @Option(
      names = "--max-candidates",
      paramLabel = "N",
      order = 41,
      converter = PositiveNumber.class,
      description = "Try only the first N.")
  int max = Integer.MAX_VALUE;

  /** Rolls back an apply that was interrupted, and says so. */
  public static void recover(Path root, Output output) {
    Journal.recover(root).ifPresent(restored -> restored.summary().forEach(output::warn));
  }

  int run(
      Assessor assessor,
      Plan plan,
      List<Candidate> candidates,
      boolean named,
      GateOptions gates,
      Output output) {
    Report report;
    try (ProgressLine progress = new ProgressLine(output, "candidates")) {
      report =
          Transaction.run(
              assessor,
              new Transaction.Order(plan, candidates, named, max, gates, apply),
              output.shell.runner(),
              progress);
    }
    report.warnings().forEach(output::warn);
    if (output.json) {
      output.document(report);
    } else {
      print(report, output.out);
    }
    return report.status().isGood() ? 0 : 1;
  }

  private void print(Report report, Printer out) {
    String last = "";
    for (Report.Result result : report.results()) {
      out.line(
          (result.status().isGood() ? Ink.GREEN : Ink.RED)
              .of(Words.format("%-12s", result.status().id())),
          result.id(),
          Words.format("  %-18s ", result.recipe()),
          result.file() + ":" + result.line());
      if (!result.status().isGood() && !result.reason().equals(last)) {
        result.reason().lines().forEach(line -> out.line("    ", line));
      }
      last = result.reason();
    }
    long passed = report.count(apply ? Report.Status.APPLIED : Report.Status.REVIEWED);
    if (report.results().isEmpty()) {
      out.line("No candidate is queued. For those that need a person, run: dross review");
      return;
    }
    out.line(
        Ink.BOLD.of(
            Words.format(
                "%s: %d of %d %s, loss %.4f -> %.4f",
                report.status().id(),
                passed,
                report.results().size(),
                apply ? "landed" : "passed",
                report.lossBefore(),
                report.lossAfter())));
    out.line(
        report.status() == Report.Status.ROLLED_BACK && !report.warnings().isEmpty()
            ? "Not every file may be as it was: see the warnings."
            : passed == 0
                ? "Nothing was changed."
                : apply
                    ? "To take it back, run: dross undo"
                    : "Nothing was changed. To land them, add --apply.");
    out.line(Ink.DIM.of("The record is " + report.artifact()));
  }
}

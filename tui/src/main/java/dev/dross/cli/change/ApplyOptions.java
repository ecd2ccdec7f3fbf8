package dev.dross.cli.change;

import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Report;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Applying;
import picocli.CommandLine.Option;

/** The options that say whether and how much to land, and the report of what did. */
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

  Applying.Terms terms(GateOptions gates) {
    return new Applying.Terms(gates, apply, max);
  }

  /** Prints how a transaction went, and gives the exit code. */
  int report(Answer<Report> answer, Output output) {
    output.print(answer, (report, out) -> print(report, apply, out));
    return answer.value().status().isGood() ? 0 : 1;
  }

  public static void print(Report report, boolean apply, Printer out) {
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
                "%s: %d of %d %s, loss %s",
                report.status().id(),
                passed,
                report.results().size(),
                apply ? "landed" : "passed",
                Words.change(report.lossBefore(), "->", report.lossAfter()))));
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

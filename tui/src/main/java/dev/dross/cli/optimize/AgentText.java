package dev.dross.cli.optimize;

import dev.dross.cli.change.ApplyOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.change.Optimization;
import dev.dross.engine.optimize.Diagnosis;
import dev.dross.engine.optimize.Ledger;
import dev.dross.engine.optimize.Meter;
import dev.dross.engine.session.Optimizing;
import dev.dross.engine.store.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An agent's scores, and the story of a search, as text. */
public final class AgentText {
  private static final int BRIEF = 60;

  private AgentText() {}

  public static void print(Optimizing.Evaluation evaluation, Printer out) {
    int width = evaluation.results().stream().mapToInt(row -> row.id().length()).max().orElse(0);
    for (Optimizing.Row row : evaluation.results()) {
      Double score = row.score();
      out.line(
          score == null
              ? Ink.RED.of("FAILED")
              : (score < 1 ? Ink.YELLOW : Ink.GREEN).of(Words.format("%6.2f", score)),
          Words.format("  %-" + Math.max(1, width) + "s  ", row.id()),
          row.output() == null ? row.reason() : brief(Json.compact(row.output())),
          Ink.DIM.of(
              row.output() == null || row.reason().isEmpty() ? "" : "  " + brief(row.reason())));
    }
    out.line(
        Ink.BOLD.of(
            Words.format(
                "Score %.2f on %s",
                evaluation.score(), Words.count(evaluation.results().size(), "sample"))),
        evaluation.failures() == 0
            ? ""
            : ", of which " + evaluation.failures() + " failed and count as 0");
    print(evaluation.diagnosis(), out);
  }

  /** {@code withSamples} lists those that are won and lost. */
  static void print(Optimizing.Optimized result, boolean withSamples, Printer out) {
    Ledger ledger = result.ledger();
    out.line(
        Words.count(ledger.train().size(), "sample"),
        " to train on, and ",
        ledger.holdout().size(),
        " held out");
    print(ledger.diagnosis(), out);
    out.line();
    out.line(Ink.DIM.of("  #  from  train  holdout  fate           edit"));
    List<String> ids = ledger.variants().stream().map(Ledger.Row::id).toList();
    for (Ledger.Row row : ledger.variants()) {
      out.line(
          Words.format(
              "%3d  %4s  %5s  %7s  ",
              ids.indexOf(row.id()),
              row.parent() == null ? "" : ids.indexOf(row.parent()),
              figure(row.train()),
              figure(row.holdout())),
          (row.fate() == Ledger.Fate.ACCEPTED ? Ink.GREEN : Ink.DIM)
              .of(Words.format("%-15s", row.fate().id())),
          row.edit());
      if (row.fate() == Ledger.Fate.VETOED || row.fate() == Ledger.Fate.BROKEN) {
        row.reason().lines().limit(2).forEach(line -> out.line("       ", line));
      }
    }
    out.line();
    result
        .diff()
        .lines()
        .forEach(
            line ->
                out.line(
                    line.startsWith("+")
                        ? Ink.GREEN.of(line)
                        : line.startsWith("-") ? Ink.RED.of(line) : line));
    if (withSamples) {
      print(Ink.GREEN.of("won   "), result.won(), out);
      print(Ink.RED.of("lost  "), result.lost(), out);
    }
    out.line(
        Ink.BOLD.of(
            result.accepted()
                ? Words.format(
                    "Accepted: train %.2f -> %.2f, holdout %.2f -> %.2f; %s won, %d lost",
                    result.baseline().train(),
                    result.best().train(),
                    result.baseline().holdout(),
                    result.best().holdout(),
                    Words.count(result.won().size(), "sample"),
                    result.lost().size())
                : Words.format(
                    "Nothing was accepted: train %.2f, holdout %.2f",
                    result.baseline().train(), result.baseline().holdout())));
    Meter.Spent spent = ledger.spent();
    out.line(
        Ink.DIM.of(
            Words.format(
                "%s and %s in %.0f s%s. The ledger is %s",
                Words.count(spent.agentCalls(), "agent call"),
                Words.count(spent.modelCalls(), "model call"),
                spent.seconds(),
                spent.reusedCalls() == 0
                    ? ""
                    : ", and " + spent.reusedCalls() + " from the run before",
                result.artifact())));
    if (result.apply() != null) {
      ApplyOptions.print(result.apply(), true, out);
    } else if (result.accepted()) {
      String id =
          ledger.variants().stream()
              .filter(row -> row.fate() == Ledger.Fate.ACCEPTED)
              .findFirst()
              .orElseThrow()
              .id();
      out.line(
          "To land it, run dross review, or: dross apply-plan latest --candidate ", id, " --apply");
    }
  }

  /** The start of a text, on one line. */
  static String brief(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= BRIEF
        ? line
        : line.substring(0, line.offsetByCodePoints(0, BRIEF - 1)) + "…";
  }

  private static void print(List<Diagnosis> groups, Printer out) {
    groups.forEach(group -> out.line("  ", group.cause(), ": ", Words.some(group.samples(), 4)));
  }

  private static void print(Ink.Inked mark, List<Optimization.Shift> shifts, Printer out) {
    shifts.forEach(
        shift ->
            out.line(
                mark,
                shift.id(),
                shift.holdout() ? " (holdout)" : "",
                "  ",
                brief(shift.before()),
                " -> ",
                brief(shift.after())));
  }

  private static String figure(@Nullable Double score) {
    return score == null ? "" : Words.format("%.2f", score);
  }
}

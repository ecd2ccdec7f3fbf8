package dev.dross.cli.check;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.check.LintReport;
import dev.dross.engine.check.Row;
import dev.dross.engine.lint.Level;
import dev.dross.tui.paint.Line;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Findings as rustc would print them. */
final class LintText {
  private static final int WIDTH = 160;
  private static final int DIFF_LINES = 12;

  private LintText() {}

  static void print(LintReport report, Printer out) {
    Set<String> explained = new HashSet<>();
    for (Row row : report.findings()) {
      lines(row, explained.add(row.lint())).forEach(parts -> out.line(parts.toArray()));
      out.line();
    }
    long fixable = report.findings().stream().filter(row -> !row.fix().isEmpty()).count();
    out.line(
        Ink.BOLD.of(
            report.findings().isEmpty()
                ? "No findings."
                : Words.count(report.denied(), "error")
                    + " and "
                    + Words.count(report.warned(), "warning")
                    + "."),
        fixable == 0
            ? ""
            : Words.format(
                " %,d with a fix; to go through them, run: dross review%s",
                fixable,
                report.findings().stream().anyMatch(row -> !row.tool().equals("dross"))
                    ? " --clippy"
                    : ""));
  }

  static String word(Level level) {
    return level == Level.DENY ? "error" : "warning";
  }

  /** One finding without colour. */
  static String plain(Row row) {
    return lines(row, true).stream()
        .map(
            parts ->
                parts.stream()
                    .map(part -> part instanceof Ink.Inked inked ? inked.text() : part.toString())
                    .collect(joining("", "", "\n")))
        .collect(joining());
  }

  /** The parts of each line. */
  private static List<List<Object>> lines(Row row, boolean explained) {
    Ink ink = row.level() == Level.DENY ? Ink.RED : Ink.YELLOW;
    String margin = " ".repeat(String.valueOf(row.line()).length());
    List<List<Object>> lines = new ArrayList<>();
    lines.add(
        List.of(
            ink.of(word(row.level()) + "[" + row.lint() + "]"), Ink.BOLD.of(": " + row.message())));
    if (!row.rendered().isEmpty()) {
      row.rendered()
          .strip()
          .lines()
          .skip(row.message().lines().count())
          .forEach(line -> lines.add(List.of(line)));
    } else {
      lines.add(
          List.of(
              Ink.BLUE.of(margin + "--> "), row.file() + ":" + row.line() + ":" + row.column()));
      Line code = Line.of(row.snippet());
      int start = width(row.snippet(), row.column());
      int end =
          row.region().endLine() > row.line()
              ? code.width()
              : width(row.snippet(), row.region().endColumn());
      int from = start > WIDTH - 20 ? start - 20 : 0;
      lines.add(List.of(Ink.BLUE.of(margin + " |")));
      lines.add(
          List.of(Ink.BLUE.of(row.line() + " | "), code.slice(from, code.width()).fit(WIDTH)));
      lines.add(
          List.of(
              Ink.BLUE.of(margin + " | "),
              " ".repeat(start - from),
              ink.of("^".repeat(Math.max(1, Math.min(end, from + WIDTH) - start)))));
    }
    if (explained && !row.lint().matches("rustc|E\\d+")) {
      lines.add(
          List.of(
              Ink.BLUE.of(margin + " = "),
              Ink.BOLD.of("note"),
              ": `"
                  + row.lint()
                  + "` is in `"
                  + row.category().id()
                  + "`. "
                  + row.help().lines().findFirst().orElse("")));
    }
    if (row.rendered().isEmpty() && !row.diff().isEmpty()) {
      lines.add(List.of(Ink.CYAN.of("help"), ": the fix"));
      row.diff().stream()
          .limit(DIFF_LINES)
          .forEach(
              line ->
                  lines.add(
                      List.of(
                          margin + " ",
                          (line.startsWith("+") ? Ink.GREEN : Ink.RED)
                              .of(line.charAt(0) + " " + Line.of(line.substring(1)).fit(WIDTH)))));
    }
    return lines;
  }

  /** The cells before a column. */
  private static int width(String line, int column) {
    return Line.of(
            line.substring(
                0,
                line.offsetByCodePoints(
                    0, Math.min(column - 1, line.codePointCount(0, line.length())))))
        .width();
  }
}

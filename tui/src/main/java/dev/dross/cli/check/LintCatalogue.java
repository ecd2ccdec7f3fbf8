package dev.dross.cli.check;

import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.lint.Rules;
import dev.dross.tui.paint.Line;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** {@code lint --list} and {@code --explain}, from what each rule says of itself. */
public final class LintCatalogue {
  private LintCatalogue() {}

  /** {@code clippy} is the lint that it mirrors, or empty. */
  record Described(
      String name,
      Category category,
      Level level,
      boolean hasFix,
      String clippy,
      String summary,
      String before,
      String after) {}

  public record Listing(String schema, List<Described> lints) {}

  static void print(Rules rules, LevelTable levels, Optional<String> only, Output output) {
    rules.warnings().forEach(output::warn);
    List<Rule.About> lints =
        only.map(name -> List.of(rules.named(name))).orElseGet(rules::all).stream()
            .map(Rule::about)
            .sorted(Comparator.comparing(Rule.About::category).thenComparing(Rule.About::name))
            .toList();
    if (output.json) {
      output.document(
          new Listing(
              JsonKinds.id("lints"),
              lints.stream()
                  .map(
                      lint ->
                          new Described(
                              lint.name(),
                              lint.category(),
                              levels.orDefault(lint),
                              lint.tier() > 0,
                              lint.clippy(),
                              lint.summary(),
                              lint.before(),
                              lint.after()))
                  .toList()));
      return;
    }
    int width = lints.stream().mapToInt(lint -> lint.name().length()).max().orElse(1);
    for (Rule.About lint : lints) {
      Level level = levels.orDefault(lint);
      output.out.line(
          Ink.BOLD.of(Words.format("%-" + width + "s  ", lint.name())),
          Words.format("%-13s", lint.category().id()),
          (level == Level.DENY ? Ink.RED : level == Level.WARN ? Ink.YELLOW : Ink.DIM)
              .of(Words.format("%-7s", level.id())),
          Ink.DIM.of(
              ((lint.tier() > 0 ? "has a fix  " : "")
                      + (lint.clippy().isEmpty() ? "" : "as " + Rule.CLIPPY + lint.clippy()))
                  .strip()));
      if (only.isPresent()) {
        lint.summary()
            .lines()
            .flatMap(line -> Line.of(line).wrap(76).stream())
            .forEach(line -> output.out.line("  ", line));
        example(lint, output.out);
        output.out.line("To silence it in one place: // dross:allow(", lint.name(), ") why");
      }
    }
  }

  public static void example(Rule.About lint, Printer out) {
    if (!lint.before().isEmpty()) {
      out.line(Ink.RED.of("  - " + lint.before()));
    }
    if (!lint.after().isEmpty()) {
      out.line(Ink.GREEN.of("  + " + lint.after()));
    }
  }
}

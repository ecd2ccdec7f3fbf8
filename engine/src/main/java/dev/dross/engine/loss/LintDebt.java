package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The findings of the rules that are at "warn" or "deny".
 *
 * @param categories the lines that one finding costs
 * @param levels of lints and categories, where they are not the default; {@code [lints]} in the
 *     settings is short for this table
 */
public record LintDebt(
    boolean enabled, double weight, Map<String, Double> categories, Map<String, String> levels)
    implements Measure {
  static final LintDebt DEFAULT =
      new LintDebt(
          true,
          2,
          Arrays.stream(Category.values())
              .collect(Collectors.toMap(Category::id, LintDebt::usualCost)),
          Map.of());

  public LintDebt {
    levels.forEach((rule, level) -> Policy.requireOneOf(rule, level, "allow", "warn", "deny"));
    categories = Collections.unmodifiableMap(new TreeMap<>(categories));
    levels = Collections.unmodifiableMap(new TreeMap<>(levels));
  }

  @Override
  public String formula() {
    return "for each finding of a lint that is on, by its category: "
        + categories.entrySet().stream()
            .map(entry -> Words.format("%s %.0f", entry.getKey(), entry.getValue()))
            .collect(joining(", "));
  }

  @Override
  public String advice() {
    return "See them with `dross lint`, and apply the fixes with `dross review`.";
  }

  public LevelTable table() {
    return LevelTable.of(levels);
  }

  /** What a finding of this rule costs, before weighting. Having a surface is no defect. */
  public double penalty(Rule rule) {
    return AuditRule.isSurface(rule)
        ? 0
        : categories.getOrDefault(rule.about().category().id(), 0.0);
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    Map<Decl, List<ConfirmedFinding>> byItem =
        workspace.confirmedFindings(table()).stream()
            .filter(confirmed -> penalty(confirmed.rule()) > 0)
            .collect(
                Collectors.groupingBy(
                    ConfirmedFinding::item, LinkedHashMap::new, Collectors.toList()));
    return byItem.entrySet().stream()
        .map(entry -> charge(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static double usualCost(Category category) {
    return switch (category) {
      case SECURITY -> 40;
      case CORRECTNESS -> 20;
      case SUSPICIOUS -> 8;
      case STYLE, COMPLEXITY, PERF -> 5;
      case PEDANTIC, RESTRICTION, CARGO, NURSERY -> 1;
    };
  }

  private Charge charge(Decl item, List<ConfirmedFinding> confirmed) {
    List<Finding> findings = confirmed.stream().map(ConfirmedFinding::finding).toList();
    long fixable = findings.stream().filter(finding -> !finding.edits().isEmpty()).count();
    String found =
        findings.stream()
            .collect(
                Collectors.groupingBy(Finding::message, LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .limit(3)
            .map(
                entry ->
                    entry.getKey()
                        + (entry.getValue() > 1 ? " (" + entry.getValue() + " times)" : ""))
            .collect(joining("; "));
    return Charge.of(
        item,
        confirmed.stream().mapToDouble(one -> penalty(one.rule())).sum(),
        found
            + (fixable == 0
                ? confirmed.getFirst().rule().about().name().equals("borrow_param")
                    ? ": change it in the next breaking release"
                    : ": fix it by hand"
                : fixable == 1 ? ": review the fix" : ": review the " + fixable + " fixes"),
        findings.stream().map(finding -> Charge.Mark.at(finding.line(), "")).distinct().toList());
  }
}

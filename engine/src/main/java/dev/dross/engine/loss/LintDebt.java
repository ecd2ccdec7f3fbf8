package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Findings;
import dev.dross.engine.model.Workspace;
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
 * @param levels each rule's; {@code [lints]} in the settings is short for this table
 */
public record LintDebt(
    boolean enabled, double weight, Map<String, Double> categories, Map<String, String> levels)
    implements Measure {
  static final LintDebt DEFAULT =
      new LintDebt(
          true,
          2,
          Map.of("suspicious", 8.0, "perf", 5.0, "style", 5.0, "pedantic", 1.0),
          Rule.ALL.stream()
              .map(Rule::about)
              .collect(Collectors.toMap(Rule.About::name, rule -> rule.category().defaultLevel())));

  public LintDebt {
    levels.forEach((rule, level) -> Policy.requireOneOf(rule, level, "allow", "warn", "deny"));
    categories = Collections.unmodifiableMap(new TreeMap<>(categories));
    levels = Collections.unmodifiableMap(new TreeMap<>(levels));
  }

  @Override
  public String formula() {
    return "for each finding of a recipe that is on, by its category: "
        + categories.entrySet().stream()
            .map(entry -> Words.format("%s %.0f", entry.getKey(), entry.getValue()))
            .collect(joining(", "));
  }

  @Override
  public String advice() {
    return "Apply the fixes with `dross review` or `dross improve`.";
  }

  public boolean isOn(String rule) {
    return !levels.getOrDefault(rule, "allow").equals("allow");
  }

  /** What a finding of this rule costs, before weighting. */
  public double penalty(String rule) {
    return isOn(rule) ? categories.getOrDefault(Rule.named(rule).about().category().id(), 0.0) : 0;
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    Map<Decl, List<Finding>> byFunction =
        workspace.findings().stream()
            .filter(placed -> isOn(placed.finding().rule()))
            .collect(
                Collectors.groupingBy(
                    Findings.Placed::function,
                    LinkedHashMap::new,
                    Collectors.mapping(Findings.Placed::finding, Collectors.toList())));
    return byFunction.entrySet().stream()
        .map(entry -> charge(entry.getKey(), entry.getValue()))
        .toList();
  }

  private Charge charge(Decl function, List<Finding> findings) {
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
        function,
        findings.stream().mapToDouble(finding -> penalty(finding.rule())).sum(),
        found
            + (fixable == 0
                ? ": change it in the next breaking release"
                : fixable == 1 ? ": review the fix" : ": review the " + fixable + " fixes"),
        findings.stream()
            .map(finding -> Charge.Mark.at(finding.line(), finding.rule()))
            .distinct()
            .toList());
  }
}

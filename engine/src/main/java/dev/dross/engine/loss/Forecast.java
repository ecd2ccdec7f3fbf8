package dev.dross.engine.loss;

import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.model.SourceFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a recipe's edit of one file would do to the loss, without linking the workspace again. It
 * follows what such an edit can move: findings, lengths, branches and twins.
 */
public final class Forecast {
  private final Assessment assessment;
  private final Policy policy;
  private final Map<Long, List<Integer>> twinLengths = new HashMap<>();

  /** A change of the sum of all penalties, and of the composite. */
  public record Change(double penalty, double loss) {}

  public Forecast(Assessment assessment, Policy policy) {
    this.assessment = assessment;
    this.policy = policy;
    Charge.functions(assessment.workspace())
        .map(function -> function.function().outline())
        .filter(policy.duplication()::counts)
        .forEach(
            outline ->
                twinLengths
                    .computeIfAbsent(outline.fingerprint(), _ -> new ArrayList<>())
                    .add(outline.lines()));
  }

  /**
   * For an edit that turns {@code before} into {@code after}, and removes a finding that costs
   * {@code penalty}.
   */
  public Change of(SourceFile before, FileFacts after, double penalty) {
    if (before.codeLines() == 0) {
      return new Change(0, 0);
    }
    Map<Dimension, Double> deltas = new EnumMap<>(Map.of(Dimension.LINT_DEBT, -penalty));
    Map<Long, List<Integer>> groups = new HashMap<>();
    for (boolean adding : List.of(false, true)) {
      int sign = adding ? 1 : -1;
      functions(adding ? after : before.facts())
          .forEach(
              function -> {
                FunctionFacts.Outline outline = function.outline();
                deltas.merge(
                    Dimension.BLOAT, sign * policy.bloat().penalty(outline.lines()), Double::sum);
                deltas.merge(
                    Dimension.COMPLEXITY,
                    sign
                        * Math.max(
                            0.0,
                            function.complexity().cognitive() - policy.complexity().maxCognitive()),
                    Double::sum);
                if (policy.duplication().counts(outline)) {
                  List<Integer> group =
                      groups.computeIfAbsent(
                          outline.fingerprint(),
                          print -> new ArrayList<>(twinLengths.getOrDefault(print, List.of())));
                  if (adding) {
                    group.add(outline.lines());
                  } else {
                    group.remove(Integer.valueOf(outline.lines()));
                  }
                }
              });
    }
    double copies =
        groups.entrySet().stream()
            .mapToDouble(
                group ->
                    redundant(group.getValue())
                        - redundant(twinLengths.getOrDefault(group.getKey(), List.of())))
            .sorted()
            .sum();
    deltas.put(Dimension.DUPLICATION, copies);
    List<Double> penalties =
        assessment.scores().stream()
            .map(
                score ->
                    score.penalty()
                        + deltas.getOrDefault(score.dimension(), 0.0)
                            * score.dimension().measure(policy).weight())
            .toList();
    double lines =
        assessment.codeLines()
            + after.codeLines().cardinality()
            - before.codeLines()
            - (policy.duplication().enabled() ? copies : 0);
    return new Change(
        penalties.stream().mapToDouble(Double::doubleValue).sum() - assessment.penalty(),
        penalties.isEmpty()
            ? 0
            : Assessment.composite(penalties, Math.max(1, lines), policy) - assessment.composite());
  }

  private static Stream<FunctionFacts> functions(FileFacts facts) {
    return facts.items().stream()
        .filter(item -> !item.test())
        .flatMap(
            item ->
                item.detail() instanceof FunctionFacts function && function.hasBody()
                    ? Stream.of(function)
                    : Stream.empty());
  }

  private static double redundant(List<Integer> lengths) {
    return lengths.isEmpty()
        ? 0
        : lengths.stream().mapToInt(Integer::intValue).sum()
            * (lengths.size() - 1.0)
            / lengths.size();
  }
}

package dev.dross.engine.loss;

import dev.dross.engine.Words;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Functions with the same structure, names and literals aside. */
public record Duplication(boolean enabled, double weight, int minLines, int minOperations)
    implements Measure {
  /** Enough to page through; all of a huge group would cost its square. */
  private static final int MAX_TWINS = 8;

  @Override
  public String formula() {
    return Words.format(
        "the redundant lines of functions with the same structure, shared among them; a body under %d lines or %d operations forms no group",
        minLines, minOperations);
  }

  @Override
  public String advice() {
    return "Merge the copies into one function that takes the differences as parameters.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    Map<Long, List<Decl>> groups =
        Charge.functions(workspace)
            .filter(function -> counts(function.function().outline()))
            .collect(
                Collectors.groupingBy(
                    function -> function.function().outline().fingerprint(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return groups.values().stream()
        .filter(group -> group.size() > 1)
        .flatMap(Duplication::charge)
        .toList();
  }

  /** Whether a body is large enough to have a twin. */
  boolean counts(FunctionFacts.Outline outline) {
    return outline.lines() >= minLines && outline.operations() >= minOperations;
  }

  private static Stream<Charge> charge(List<Decl> group) {
    double redundantShare = (group.size() - 1.0) / group.size();
    return IntStream.range(0, group.size())
        .mapToObj(
            index -> {
              Decl copy = group.get(index);
              List<Decl> twins =
                  IntStream.range(1, Math.min(group.size(), MAX_TWINS + 1))
                      .mapToObj(step -> group.get((index + step) % group.size()))
                      .toList();
              Decl twin = twins.getFirst();
              String detail =
                  Words.format(
                      "same structure as `%s` (%s:%d)%s: merge them",
                      ShortNames.of(twin),
                      twin.file().path(),
                      twin.line(),
                      group.size() > 2 ? " and " + Words.count(group.size() - 2, "other") : "");
              double redundant = lines(copy) * redundantShare;
              return new Charge(
                  copy, redundant, redundant, detail, List.of(Charge.Mark.over(copy)), twins);
            });
  }

  private static int lines(Decl function) {
    return function.function().outline().lines();
  }
}

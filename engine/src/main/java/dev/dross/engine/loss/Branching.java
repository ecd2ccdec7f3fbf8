package dev.dross.engine.loss;

import dev.dross.engine.Words;
import dev.dross.engine.facts.Complexity;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The complexity dimension: control flow that is hard to follow. */
public record Branching(boolean enabled, double weight, int maxCognitive) implements Measure {
  @Override
  public String formula() {
    return Words.format(
        "a function's cognitive complexity beyond %d; a flat match counts once", maxCognitive);
  }

  @Override
  public String advice() {
    return "Return early, and move nested branches into functions of their own.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    return Charge.functions(workspace)
        .filter(function -> function.function().complexity().cognitive() > maxCognitive)
        .map(this::charge)
        .toList();
  }

  private Charge charge(Decl function) {
    Complexity complexity = function.function().complexity();
    Map<Integer, Integer> byLine = new TreeMap<>();
    complexity.steps().forEach(step -> byLine.merge(step.line(), step.cost(), Integer::sum));
    String fix =
        complexity.nesting() > 2
            ? Words.format("nested %d deep: flatten it", complexity.nesting())
            : "many branches: extract some";
    return Charge.of(
        function,
        complexity.cognitive() - maxCognitive,
        Words.format(
            "cognitive complexity %d, %d over the limit, %s",
            complexity.cognitive(), complexity.cognitive() - maxCognitive, fix),
        byLine.entrySet().stream()
            .map(line -> Charge.Mark.at(line.getKey(), "+" + line.getValue()))
            .toList());
  }
}

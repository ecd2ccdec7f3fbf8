package dev.dross.engine.loss;

import dev.dross.engine.Words;
import dev.dross.engine.facts.Complexity;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.logic.Statements;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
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
    return Charge.bodies(workspace)
        .filter(body -> Charge.code(body).complexity().tangled() > maxCognitive)
        .map(this::charge)
        .toList();
  }

  private Charge charge(Decl body) {
    Complexity complexity = Charge.code(body).complexity();
    Map<Integer, Integer> byLine = new TreeMap<>();
    complexity.steps().forEach(step -> byLine.merge(step.line(), step.cost(), Integer::sum));
    int excess = complexity.tangled() - maxCognitive;
    String spared =
        complexity.tabular() == 0
            ? ""
            : Words.format(" (less %d in short arms)", complexity.tabular());
    return Charge.of(
        body,
        excess,
        Words.format(
            "cognitive complexity %d%s, %d over the limit, %s",
            complexity.cognitive(), spared, excess, fix(Charge.code(body))),
        byLine.entrySet().stream()
            .map(line -> Charge.Mark.at(line.getKey(), "+" + line.getValue()))
            .toList());
  }

  private static String fix(FunctionFacts code) {
    Complexity complexity = code.complexity();
    if (complexity.nesting() > 2) {
      return Words.format(
          "nested %d deep at %s: flatten it",
          complexity.nesting(),
          Charge.lines(complexity.deepestLine(), complexity.deepestEndLine()));
    }
    Statements statements = code.logic().statements();
    NavigableMap<Integer, Integer> firstOnLine = new TreeMap<>();
    for (int at = 0; at < statements.count(); at++) {
      firstOnLine.putIfAbsent(statements.line(at), at);
    }
    int[] costs = new int[statements.count()];
    for (Complexity.Step step : complexity.steps()) {
      Map.Entry<Integer, Integer> holder = firstOnLine.floorEntry(step.line());
      if (holder != null) {
        costs[holder.getValue()] += step.cost();
      }
    }
    return "many branches: extract "
        + HeaviestPart.of(statements, costs).map(HeaviestPart::toString).orElse("some");
  }
}

package dev.dross.engine.loss;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Modules that call too many others, or that call each other in a circle.
 *
 * @param cycleWeight what a call edge in a cycle costs, beside one module too many
 */
public record Coupling(boolean enabled, double weight, int maxFanOut, double cycleWeight)
    implements Measure {
  @Override
  public String formula() {
    return Words.format(
        "the modules that a module calls beyond %d, plus %.1f for each of them that leads back to it and is neither above nor below it",
        maxFanOut, cycleWeight);
  }

  @Override
  public String advice() {
    return "Move what two modules share into a third, and split modules that reach everywhere.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    ModuleGraph graph = new ModuleGraph(workspace.calls());
    return graph.callers().stream()
        .map(module -> charge(module, graph))
        .filter(charge -> charge.penalty() > 0)
        .toList();
  }

  private Charge charge(Decl module, ModuleGraph graph) {
    List<Decl> called = graph.called(module);
    List<Decl> cyclic = cycleWeight > 0 ? graph.cyclic(module) : List.of();
    int excess = Math.max(0, called.size() - maxFanOut);
    List<String> reasons = new ArrayList<>();
    if (excess > 0) {
      reasons.add(
          Words.format(
              "calls %s, %d over the limit", Words.count(called.size(), "module"), excess));
    }
    if (!cyclic.isEmpty()) {
      reasons.add(
          "in a cycle with "
              + graph.shortestCycle(module).stream()
                  .map(next -> "`" + ShortNames.of(next) + "`")
                  .collect(joining(" -> "))
              + (cyclic.size() > 1 ? " (one of " + cyclic.size() + ")" : ""));
    }
    List<Charge.Mark> marks =
        (excess > 0 ? called : cyclic)
            .stream()
                .flatMap(
                    target ->
                        graph.sites(module, target).stream()
                            .map(
                                site ->
                                    Charge.Mark.at(site.line(), "calls " + ShortNames.of(target))))
                .distinct()
                .sorted(Comparator.comparingInt(Charge.Mark::line))
                .toList();
    String detail =
        String.join("; ", reasons)
            + (cyclic.isEmpty() ? ": split it" : ": move the shared part out");
    return new Charge(module, excess + cycleWeight * cyclic.size(), 0, detail, marks, called);
  }
}

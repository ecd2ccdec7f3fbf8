package dev.dross.engine.loss;

import dev.dross.engine.Words;
import dev.dross.engine.model.CallGraph;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Modules that others depend on and that reach too far themselves, and the thin ties that close a
 * cycle.
 *
 * @param cycleWeight what a tie that closes a cycle costs, beside one module too many
 */
public record Coupling(boolean enabled, double weight, int maxFanOut, double cycleWeight)
    implements Measure {
  private static final int NAMED = 3;

  @Override
  public String formula() {
    return Words.format(
        "the modules that a module calls beyond %d, plus %.1f for each thin tie of its own that closes a cycle; modules above and below it do not count, and another crate counts once",
        maxFanOut, cycleWeight);
  }

  @Override
  public String advice() {
    return "Cut the thin side of a cycle, and split modules that reach everywhere.";
  }

  @Override
  public List<Charge> charges(Workspace workspace) {
    ModuleGraph graph = new ModuleGraph(workspace.calls());
    Cycles cycles = new Cycles(graph);
    return graph.callers().stream()
        .flatMap(module -> charge(module, graph, cycles).stream())
        .toList();
  }

  private Optional<Charge> charge(Decl module, ModuleGraph graph, Cycles cycles) {
    List<Decl> reached = graph.reached(module);
    List<Decl> closing = cycleWeight > 0 ? cycles.closedBy(module) : List.of();
    int excess =
        reached.size() <= maxFanOut || graph.isWiring(module) ? 0 : reached.size() - maxFanOut;
    if (excess == 0 && closing.isEmpty()) {
      return Optional.empty();
    }
    List<Decl> toDrop =
        !closing.isEmpty()
            ? closing
            : reached.stream()
                .sorted(Comparator.comparingInt(target -> graph.sites(module, target).size()))
                .limit(Math.min(excess, NAMED))
                .toList();
    List<String> reasons = new ArrayList<>();
    if (excess > 0) {
      reasons.add(
          Words.format(
              "calls %s, %d over the limit", Words.count(reached.size(), "module"), excess));
    }
    if (!closing.isEmpty()) {
      reasons.add("in a cycle with " + names(closing.stream()));
    }
    List<CallGraph.Edge> sites =
        toDrop.stream().flatMap(target -> graph.sites(module, target).stream()).toList();
    List<Charge.Mark> marks =
        sites.stream()
            .filter(site -> site.caller().file().path().equals(module.file().path()))
            .map(
                site ->
                    Charge.Mark.at(site.line(), "calls " + ShortNames.of(site.callee().module())))
            .distinct()
            .sorted(Comparator.comparingInt(Charge.Mark::line))
            .toList();
    String fix =
        closing.isEmpty()
            ? ": split it, or start by doing without "
                + names(toDrop.stream())
                + ", which it calls least"
            : ": stop calling " + names(sites.stream().map(CallGraph.Edge::callee));
    return Optional.of(
        new Charge(
            module,
            excess + cycleWeight * closing.size(),
            0,
            String.join("; ", reasons) + fix,
            marks,
            graph.called(module)));
  }

  private static String names(Stream<Decl> decls) {
    return Words.some(
        decls.map(decl -> "`" + ShortNames.of(decl) + "`").distinct().toList(), NAMED);
  }
}

package dev.dross.engine.loss;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.model.CallGraph;
import dev.dross.engine.model.Decl;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Which modules call which, and the cycles among those that do not contain each other. */
final class ModuleGraph {
  private final Map<Decl, Map<Decl, List<CallGraph.Edge>>> calls = new LinkedHashMap<>();
  private final Map<Decl, Integer> order = new HashMap<>();
  private final Map<Decl, Integer> component = new HashMap<>();
  private final Deque<Decl> open = new ArrayDeque<>();

  ModuleGraph(CallGraph graph) {
    for (CallGraph.Edge edge : graph.edges()) {
      Decl from = edge.caller().module();
      Decl to = edge.callee().module();
      if (!from.equals(to)) {
        calls
            .computeIfAbsent(from, _ -> new LinkedHashMap<>())
            .computeIfAbsent(to, _ -> new ArrayList<>())
            .add(edge);
      }
    }
    calls.keySet().forEach(this::connect);
  }

  /** The modules that call another. */
  Set<Decl> callers() {
    return calls.keySet();
  }

  /** The modules that {@code module} calls, by path. */
  List<Decl> called(Decl module) {
    return calls.getOrDefault(module, Map.of()).keySet().stream()
        .sorted(Comparator.comparing(Decl::path))
        .toList();
  }

  List<CallGraph.Edge> sites(Decl from, Decl to) {
    return calls.getOrDefault(from, Map.of()).getOrDefault(to, List.of());
  }

  /** The modules that {@code module} calls and that lead back to it. */
  List<Decl> cyclic(Decl module) {
    return peers(module).stream()
        .filter(peer -> Objects.equals(component.get(peer), component.get(module)))
        .toList();
  }

  /** The shortest way from a module in a cycle back to itself, without it at either end. */
  List<Decl> shortestCycle(Decl module) {
    Map<Decl, Decl> cameFrom = new HashMap<>();
    Deque<Decl> pending = new ArrayDeque<>(List.of(module));
    while (!cameFrom.containsKey(module)) {
      Decl at = pending.removeFirst();
      cyclic(at).stream()
          .filter(next -> cameFrom.putIfAbsent(next, at) == null)
          .forEach(pending::add);
    }
    List<Decl> way = new ArrayList<>();
    for (Decl at = requireNonNull(cameFrom.get(module));
        !at.equals(module);
        at = requireNonNull(cameFrom.get(at))) {
      way.addFirst(at);
    }
    return way;
  }

  private List<Decl> peers(Decl module) {
    return calls.getOrDefault(module, Map.of()).keySet().stream()
        .filter(other -> !other.isWithin(module) && !module.isWithin(other))
        .toList();
  }

  /**
   * Tarjan's strongly connected components. Returns the earliest open module that this one reaches.
   */
  private int connect(Decl module) {
    int own = order.size();
    Integer seen = order.putIfAbsent(module, own);
    if (seen != null) {
      return component.containsKey(module) ? Integer.MAX_VALUE : seen;
    }
    open.push(module);
    int earliest = own;
    for (Decl peer : peers(module)) {
      earliest = Math.min(earliest, connect(peer));
    }
    while (earliest == own && !component.containsKey(module)) {
      component.put(open.pop(), own);
    }
    return earliest;
  }
}

package dev.dross.engine.loss;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.model.CallGraph;
import dev.dross.engine.model.Decl;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Which modules call which. Two modules of one crate are peers if neither contains the other. */
final class ModuleGraph {
  /** The lines of logic up to which a function only hands its work on. */
  private static final int THIN = 5;

  private final Map<Decl, Map<Decl, List<CallGraph.Edge>>> calls = new LinkedHashMap<>();
  private final Map<Decl, List<Decl>> peers = new HashMap<>();
  private final Set<Decl> calledByPeers = new HashSet<>();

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
    calls.keySet().forEach(module -> peers.put(module, findPeers(module)));
    peers.values().forEach(calledByPeers::addAll);
  }

  /** The modules that call another. */
  Set<Decl> callers() {
    return calls.keySet();
  }

  /** The modules that {@code module} calls, by path. */
  List<Decl> called(Decl module) {
    return targets(module).stream().sorted(Comparator.comparing(Decl::path)).toList();
  }

  /** The peers that it calls. */
  List<Decl> peers(Decl module) {
    return peers.getOrDefault(module, List.of());
  }

  private List<Decl> findPeers(Decl module) {
    return targets(module).stream()
        .filter(
            other ->
                other.root().equals(module.root())
                    && !other.isWithin(module)
                    && !module.isWithin(other))
        .filter(
            other ->
                !sites(module, other).stream().allMatch(site -> isMethodOf(module, site.callee())))
        .toList();
  }

  /** A type's methods are its own, whichever module their {@code impl} is in. */
  private static boolean isMethodOf(Decl module, Decl function) {
    Decl type = requireNonNull(function.parent()).owner();
    return type != null && type.module().equals(module);
  }

  /** The peers that it calls, and the root of each other crate that it calls. */
  List<Decl> reached(Decl module) {
    Stream<Decl> crates =
        targets(module).stream()
            .map(Decl::root)
            .filter(root -> !root.equals(module.root()))
            .distinct();
    return Stream.concat(peers(module).stream(), crates)
        .sorted(Comparator.comparing(Decl::path))
        .toList();
  }

  /** The calls of a peer, or of anything in another crate. */
  List<CallGraph.Edge> sites(Decl from, Decl to) {
    Map<Decl, List<CallGraph.Edge>> own = calls.getOrDefault(from, Map.of());
    return to.root().equals(from.root())
        ? own.getOrDefault(to, List.of())
        : own.entrySet().stream()
            .filter(target -> target.getKey().isWithin(to))
            .flatMap(target -> target.getValue().stream())
            .toList();
  }

  /**
   * Whether calling many modules is its job: it is a composition root, which no peer calls, or a
   * facade of thin functions.
   */
  boolean isWiring(Decl module) {
    List<Decl> functions =
        calls.getOrDefault(module, Map.of()).values().stream()
            .flatMap(List::stream)
            .map(CallGraph.Edge::caller)
            .distinct()
            .toList();
    long thin = functions.stream().filter(function -> function.size() <= THIN).count();
    return !calledByPeers.contains(module) || thin * 4 >= functions.size() * 3L;
  }

  private Set<Decl> targets(Decl module) {
    return calls.getOrDefault(module, Map.of()).keySet();
  }
}

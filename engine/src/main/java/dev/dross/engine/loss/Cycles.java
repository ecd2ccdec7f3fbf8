package dev.dross.engine.loss;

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

/**
 * The thin ties that close a cycle among peers. A tie is one module's calls of another, and its
 * strength is the number of functions that it calls there. Only the weakest tie of a short cycle is
 * named, since cutting that is advice that can be followed.
 */
final class Cycles {
  private static final int THIN = 3;
  private static final int LONGEST = 5;

  /** For each module, the strength of its tie to each peer. */
  private final Map<Decl, Map<Decl, Integer>> ties = new HashMap<>();

  /** How many peers call each module. A call of something more widely used points the right way. */
  private final Map<Decl, Integer> users = new HashMap<>();

  Cycles(ModuleGraph graph) {
    for (Decl module : graph.callers()) {
      Map<Decl, Integer> own = new LinkedHashMap<>();
      graph
          .peers(module)
          .forEach(
              peer ->
                  own.put(
                      peer,
                      (int)
                          graph.sites(module, peer).stream()
                              .map(CallGraph.Edge::callee)
                              .distinct()
                              .count()));
      ties.put(module, own);
      own.keySet().forEach(peer -> users.merge(peer, 1, Integer::sum));
    }
  }

  /** The peers to which {@code module} has such a tie, by path. */
  List<Decl> closedBy(Decl module) {
    return tiesOf(module).entrySet().stream()
        .filter(tie -> users.getOrDefault(tie.getKey(), 0) <= users.getOrDefault(module, 0))
        .filter(tie -> tie.getValue() <= THIN && closes(module, tie.getKey(), tie.getValue()))
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparing(Decl::path))
        .toList();
  }

  private boolean closes(Decl module, Decl peer, int strength) {
    Integer back = tiesOf(peer).get(module);
    return back != null ? back >= strength : leadsBack(peer, module, strength);
  }

  /**
   * Modules that call each other are a cycle of their own, so a longer one follows only ties that
   * go one way.
   */
  private boolean leadsBack(Decl from, Decl to, int strength) {
    Set<Decl> seen = new HashSet<>(Set.of(from));
    List<Decl> front = List.of(from);
    for (int length = 1; length < LONGEST && !front.isEmpty() && !seen.contains(to); length++) {
      List<Decl> next = new ArrayList<>();
      for (Decl at : front) {
        tiesOf(at)
            .forEach(
                (peer, other) -> {
                  if (other >= strength && !tiesOf(peer).containsKey(at) && seen.add(peer)) {
                    next.add(peer);
                  }
                });
      }
      front = next;
    }
    return seen.contains(to);
  }

  private Map<Decl, Integer> tiesOf(Decl module) {
    return ties.getOrDefault(module, Map.of());
  }
}

package dev.dross.engine.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Where each name of a tree stands, so that asking for many does not go through the file each time.
 */
final class TreeIndex {
  private final Map<String, List<Integer>> places = new HashMap<>();

  private final Map<String, int[]> filtered = new ConcurrentHashMap<>();

  TreeIndex(SyntaxTree tree) {
    for (int node = 0; node < tree.size(); node++) {
      if (tree.kind(node).isName()) {
        places.computeIfAbsent(tree.name(node), _ -> new ArrayList<>(2)).add(node);
      }
    }
  }

  IntStream named(String identifier, int from, int to) {
    List<Integer> all = places.getOrDefault(identifier, List.of());
    return all.subList(countBefore(all, from), countBefore(all, to)).stream()
        .mapToInt(Integer::intValue);
  }

  /** Keeps an answer that many findings in one large function would each ask for. */
  int[] remembered(String question, Supplier<int[]> answer) {
    return filtered.computeIfAbsent(question, _ -> answer.get());
  }

  private static int countBefore(List<Integer> sorted, int node) {
    int found = Collections.binarySearch(sorted, node);
    return found >= 0 ? found : -found - 1;
  }
}

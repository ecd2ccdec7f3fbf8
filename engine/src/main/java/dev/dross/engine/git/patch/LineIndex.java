package dev.dross.engine.git.patch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Finds a run of lines in a file without reading the file again for each. Only the places of the
 * run's rarest line are tried, and a hash rules each wrong one out in one step.
 */
final class LineIndex {
  private static final long BASE = 1_000_003;

  private final List<String> lines;
  private final Map<String, List<Integer>> places = new HashMap<>();

  /** At each index, the hash of all the lines before it. */
  private final long[] hashes;

  LineIndex(List<String> lines) {
    this.lines = lines;
    this.hashes = new long[lines.size() + 1];
    for (int index = 0; index < lines.size(); index++) {
      places.computeIfAbsent(lines.get(index), _ -> new ArrayList<>(1)).add(index);
      hashes[index + 1] = extend(hashes[index], lines.get(index));
    }
  }

  /**
   * The start of {@code run} that is nearest to {@code wanted} and not before {@code floor}. Of two
   * as near, it is the earlier.
   */
  OptionalInt nearest(List<String> run, int wanted, int floor) {
    int ceiling = lines.size() - run.size();
    if (ceiling < floor) {
      return OptionalInt.empty();
    }
    int target = Math.clamp(wanted, floor, ceiling);
    if (isAt(target, run)) {
      return OptionalInt.of(target);
    }
    int rarest = rarest(run);
    List<Integer> all = placesOf(run.get(rarest));
    List<Integer> candidates =
        all.subList(countBefore(all, floor + rarest), countBefore(all, ceiling + rarest + 1));
    long hash = 0;
    long shift = 1;
    for (String line : run) {
      hash = extend(hash, line);
      shift *= BASE;
    }
    int aim = target + rarest;
    int later = countBefore(candidates, aim);
    int earlier = later - 1;
    while (earlier >= 0 || later < candidates.size()) {
      boolean earlierIsNext =
          later == candidates.size()
              || (earlier >= 0 && aim - candidates.get(earlier) <= candidates.get(later) - aim);
      int start = candidates.get(earlierIsNext ? earlier-- : later++) - rarest;
      if (hashes[start + run.size()] - hashes[start] * shift == hash && isAt(start, run)) {
        return OptionalInt.of(start);
      }
    }
    return OptionalInt.empty();
  }

  private boolean isAt(int start, List<String> run) {
    return lines.subList(start, start + run.size()).equals(run);
  }

  /** The index in {@code run} of the line that the file has least often. */
  private int rarest(List<String> run) {
    int rarest = 0;
    for (int index = 1; index < run.size(); index++) {
      if (placesOf(run.get(index)).size() < placesOf(run.get(rarest)).size()) {
        rarest = index;
      }
    }
    return rarest;
  }

  private List<Integer> placesOf(String line) {
    return places.getOrDefault(line, List.of());
  }

  private static int countBefore(List<Integer> sorted, int value) {
    int found = Collections.binarySearch(sorted, value);
    return found >= 0 ? found : -found - 1;
  }

  private static long extend(long hash, String line) {
    return hash * BASE + line.hashCode();
  }
}

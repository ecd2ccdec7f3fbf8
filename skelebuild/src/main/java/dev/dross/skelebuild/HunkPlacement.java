package dev.dross.skelebuild;

import dev.dross.engine.source.RepoPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Merges fresh hunks into a document's entries. Older ones give up their places, so notes stay
 * where they were put.
 */
final class HunkPlacement {
  private HunkPlacement() {}

  /**
   * Each file's new items go before its first hunk. {@code replaced} says which older hunks go,
   * besides those with a fresh one's key.
   */
  static List<Entry> merge(
      List<Entry> old, List<ChangeSet.Pick> picks, Predicate<Entry.Change> replaced) {
    Set<String> fresh = picks.stream().map(pick -> pick.change().key()).collect(Collectors.toSet());
    Predicate<Entry.Change> outdated = replaced.or(hunk -> fresh.contains(hunk.key()));
    Map<RepoPath, Deque<List<Entry>>> waiting = byFile(old, picks);
    Map<String, Entry> pinned = new HashMap<>();
    picks.stream()
        .flatMap(pick -> pick.items().stream())
        .filter(Entry.Pinned.class::isInstance)
        .forEach(item -> pinned.put(item.key(), item));
    List<Entry> merged = new ArrayList<>();
    for (int at = 0; at < old.size(); at++) {
      if (old.get(at) instanceof Entry.Change hunk && outdated.test(hunk)) {
        Deque<List<Entry>> next = waiting.getOrDefault(hunk.file(), new ArrayDeque<>());
        boolean last =
            old.stream()
                .skip(at + 1L)
                .noneMatch(
                    later ->
                        later instanceof Entry.Change other
                            && other.file().equals(hunk.file())
                            && outdated.test(other));
        for (int left = last ? next.size() : Math.min(1, next.size()); left > 0; left--) {
          merged.addAll(next.removeFirst());
        }
      } else {
        merged.add(pinned.getOrDefault(old.get(at).key(), old.get(at)));
      }
    }
    waiting.values().forEach(rest -> rest.forEach(merged::addAll));
    return merged;
  }

  private static Map<RepoPath, Deque<List<Entry>>> byFile(
      List<Entry> old, List<ChangeSet.Pick> picks) {
    Set<String> known = old.stream().map(Entry::key).collect(Collectors.toCollection(HashSet::new));
    Map<RepoPath, Deque<List<Entry>>> groups = new LinkedHashMap<>();
    for (ChangeSet.Pick pick : picks) {
      Deque<List<Entry>> own = groups.computeIfAbsent(pick.file().path(), _ -> new ArrayDeque<>());
      own.add(new ArrayList<>(List.of(pick.change())));
      own.getFirst()
          .addAll(
              own.getFirst().size() - 1,
              pick.items().stream().filter(item -> known.add(item.key())).toList());
    }
    return groups;
  }
}

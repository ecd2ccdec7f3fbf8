package dev.dross.skelebuild;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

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
import java.util.stream.Stream;

/**
 * Merges fresh hunks into a document's entries. Older ones give up their places, so notes stay
 * where they were put.
 */
final class HunkPlacement {
  private HunkPlacement() {}

  /**
   * Each hunk comes after its new items. {@code replaced} says which older hunks go, besides those
   * with a fresh one's key. An item that only they touched goes with them.
   */
  static List<Entry> merge(
      List<Entry> old, List<ChangeSet.Pick> picks, Predicate<Entry.Change> replaced) {
    Set<String> fresh = picks.stream().map(pick -> pick.change().key()).collect(toSet());
    Predicate<Entry> isOutdated =
        entry ->
            entry instanceof Entry.Change hunk
                && (replaced.test(hunk) || fresh.contains(hunk.key()));
    Set<String> untouched = itemsOf(old.stream().filter(isOutdated));
    untouched.removeAll(
        itemsOf(
            Stream.concat(
                old.stream().filter(isOutdated.negate()),
                picks.stream().map(ChangeSet.Pick::change))));
    Map<RepoPath, Deque<List<Entry>>> waiting = byFile(old, picks);
    Map<String, Entry> pinned = new HashMap<>();
    picks.stream()
        .flatMap(pick -> pick.items().stream())
        .filter(Entry.Pinned.class::isInstance)
        .forEach(item -> pinned.put(item.key(), item));
    Map<RepoPath, Entry> lastOfFile = new HashMap<>();
    old.stream()
        .filter(isOutdated)
        .forEach(hunk -> lastOfFile.put(((Entry.Change) hunk).file(), hunk));

    List<Entry> merged = new ArrayList<>();
    for (Entry entry : old) {
      if (entry instanceof Entry.Change hunk && isOutdated.test(hunk)) {
        Deque<List<Entry>> next = waiting.getOrDefault(hunk.file(), new ArrayDeque<>());
        for (int left =
                hunk.equals(lastOfFile.get(hunk.file())) ? next.size() : Math.min(1, next.size());
            left > 0;
            left--) {
          merged.addAll(next.removeFirst());
        }
      } else if (!untouched.contains(entry.key()) || !isAsAdded(entry)) {
        merged.add(pinned.getOrDefault(entry.key(), entry));
      }
    }
    waiting.values().forEach(rest -> rest.forEach(merged::addAll));
    return merged;
  }

  /**
   * Whether an item's entry is still as a change made it. One that the user has changed is theirs.
   */
  static boolean isAsAdded(Entry entry) {
    return entry instanceof Entry.Pinned pinned
        ? pinned.bodies()
        : entry instanceof Entry.Target target && target.view().equals(Entry.View.ALONE);
  }

  private static Set<String> itemsOf(Stream<Entry> entries) {
    return entries
        .flatMap(
            entry ->
                entry instanceof Entry.Change hunk ? hunk.shownItems().stream() : Stream.empty())
        .collect(toCollection(HashSet::new));
  }

  private static Map<RepoPath, Deque<List<Entry>>> byFile(
      List<Entry> old, List<ChangeSet.Pick> picks) {
    Set<String> known = old.stream().map(Entry::key).collect(toCollection(HashSet::new));
    Map<RepoPath, Deque<List<Entry>>> groups = new LinkedHashMap<>();
    for (ChangeSet.Pick pick : picks) {
      List<Entry> group =
          new ArrayList<>(pick.items().stream().filter(item -> known.add(item.key())).toList());
      group.add(pick.change());
      groups.computeIfAbsent(pick.file().path(), _ -> new ArrayDeque<>()).add(group);
    }
    return groups;
  }
}

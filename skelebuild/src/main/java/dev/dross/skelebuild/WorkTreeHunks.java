package dev.dross.skelebuild;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.git.Comparison;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.DecodedText;
import dev.dross.skelebuild.items.Finder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps the hunks of the work tree true to its files, as the items are. */
record WorkTreeHunks(Finder finder) {
  private static final String TO = ".." + Comparison.WORK_TREE;

  static String hashOf(Path root, RepoPath file) {
    try {
      return ContentHash.quick(Files.readAllBytes(root.resolve(file.value())));
    } catch (IOException e) {
      return "none";
    }
  }

  /** The entries, with fresh hunks for each file that has changed since its own were taken. */
  List<Entry> refreshed(List<Entry> entries) {
    Map<String, List<Entry.Change>> byRange =
        entries.stream()
            .flatMap(entry -> entry instanceof Entry.Change hunk ? Stream.of(hunk) : Stream.empty())
            .filter(hunk -> hunk.revisions().endsWith(TO))
            .collect(groupingBy(Entry.Change::revisions, LinkedHashMap::new, toList()));
    List<Entry> current = entries;
    for (List<Entry.Change> hunks : byRange.values()) {
      Map<RepoPath, List<Entry.Change>> stale =
          hunks.stream().collect(groupingBy(Entry.Change::file));
      stale.values().removeIf(own -> !isStale(own));
      current = stale.isEmpty() ? current : refreshed(current, hunks.getFirst().revisions(), stale);
    }
    return current;
  }

  /** Whether a hunk that could not be refreshed contradicts its file. */
  boolean isStale(Entry.Change hunk) {
    return hunk.revisions().endsWith(TO) && isStale(List.of(hunk));
  }

  private List<Entry> refreshed(
      List<Entry> entries, String revisions, Map<RepoPath, List<Entry.Change>> stale) {
    ChangeSet changes;
    try {
      changes =
          ChangeSet.of(
              finder, git -> git.compare(revisions.substring(0, revisions.length() - TO.length())));
    } catch (DrossException e) {
      if (Cancellation.caused(e)) {
        throw e;
      }
      // The revision or the repository is gone. The hunks stay, and are flagged when they are
      // shown.
      return entries;
    }
    List<ChangeSet.Pick> picks =
        changes.picks().stream()
            .filter(pick -> isWanted(pick, stale.getOrDefault(pick.file().path(), List.of())))
            .toList();
    return HunkPlacement.merge(
        entries, picks, old -> old.revisions().equals(revisions) && stale.containsKey(old.file()));
  }

  /** Where the user has kept only some of a file's hunks, no other comes back. */
  private static boolean isWanted(ChangeSet.Pick pick, List<Entry.Change> old) {
    boolean hadAll =
        old.stream().anyMatch(hunk -> hunk.scope() == null || hunk.scope().hunks() == old.size());
    Set<String> changed = changedLines(pick.change());
    return hadAll
        || old.stream()
            .anyMatch(
                hunk ->
                    !Collections.disjoint(hunk.shownItems(), pick.change().shownItems())
                        || !Collections.disjoint(changedLines(hunk), changed));
  }

  private static Set<String> changedLines(Entry.Change hunk) {
    return hunk.diff().lines().filter(line -> line.matches("[-+].*\\w.*")).collect(toSet());
  }

  /** Hunks that were stored without a hash are true as long as the file has their lines. */
  private boolean isStale(List<Entry.Change> ofOneFile) {
    Path root = finder.project().root();
    RepoPath file = ofOneFile.getFirst().file();
    String hash = hashOf(root, file);
    return ofOneFile.stream()
        .anyMatch(
            hunk ->
                hunk.scope() != null
                    ? !hunk.scope().source().equals(hash)
                    : !textOf(root.resolve(file.value())).contains(newSideOf(hunk)));
  }

  private static String textOf(Path file) {
    return Files.isRegularFile(file) ? DecodedText.read(file, "file").withPlainLineEnds() : "";
  }

  private static String newSideOf(Entry.Change hunk) {
    return hunk.diff()
        .lines()
        .filter(line -> line.startsWith(" ") || line.startsWith("+"))
        .map(line -> line.substring(1))
        .collect(joining("\n"));
  }
}

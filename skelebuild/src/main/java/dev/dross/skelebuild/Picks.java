package dev.dross.skelebuild;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.dross.engine.Words;
import dev.dross.engine.git.Comparison;
import dev.dross.engine.git.FileChange;
import dev.dross.engine.loss.ShortNames;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.changes.ItemHunk;
import dev.dross.skelebuild.changes.ItemHunks;
import dev.dross.skelebuild.excerpt.Excerpts;
import dev.dross.skelebuild.items.Codebase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Makes the entries for the changed files of one comparison. {@code code} is that of its later
 * side.
 */
record Picks(Path root, Comparison comparison, Optional<Codebase> code) {
  private static final int NAMED = 3;

  List<ChangeSet.Pick> of(FileChange file) {
    String revisions = comparison.from() + ".." + comparison.to();
    String about =
        " ("
            + (file.status() == FileChange.Status.MODIFIED && !file.binary()
                ? ""
                : file.summary() + ", ")
            + revisions
            + ")";
    String source = comparison.sources().isPresent() ? "" : WorkTreeHunks.hashOf(root, file.path());
    List<ItemHunk> hunks = hunksOf(file);
    if (hunks.isEmpty()) {
      Entry.Change bare =
          new Entry.Change(
              file.path() + "@" + comparison.to(),
              file.path(),
              revisions,
              file.path() + about,
              "",
              new Entry.Scope(List.of(), source, 1));
      return List.of(new ChangeSet.Pick(file, bare, List.of()));
    }
    List<ChangeSet.Pick> picks = new ArrayList<>();
    for (ItemHunk hunk : hunks) {
      List<Entry> items =
          hunk.items().stream()
              .collect(groupingBy(Decl::path, LinkedHashMap::new, toList()))
              .values()
              .stream()
              .map(this::entryFor)
              .toList();
      String place = file.path() + ":" + hunk.firstLine();
      String names =
          Words.some(
              hunk.items().stream()
                  .map(
                      item ->
                          requireNonNull(item.parent()).isFileModule()
                              ? item.name()
                              : ShortNames.of(item))
                  .distinct()
                  .toList(),
              NAMED);
      Entry.Scope scope =
          new Entry.Scope(items.stream().map(Entry::key).toList(), source, hunks.size());
      picks.add(
          new ChangeSet.Pick(
              file,
              new Entry.Change(
                  place + ":" + hunk.lastLine() + "@" + comparison.to(),
                  file.path(),
                  revisions,
                  place + about + (names.isEmpty() ? "" : ": " + names),
                  hunk.text(),
                  scope),
              items));
    }
    return picks;
  }

  private List<ItemHunk> hunksOf(FileChange file) {
    return code.filter(own -> own.workspace().files().containsKey(file.path()))
        .flatMap(
            own ->
                ItemHunks.of(
                    file.hunks(),
                    requireNonNull(own.workspace().files().get(file.path())),
                    own.workspace().text(file.path())))
        .orElseGet(
            () ->
                file.hunks().stream()
                    .map(
                        hunk ->
                            new ItemHunk(hunk.firstLine(), hunk.lastLine(), List.of(), hunk.text()))
                    .toList());
  }

  /** {@code namesakes} share a path, as alternatives under {@code cfg} do. */
  private Entry entryFor(List<Decl> namesakes) {
    String path = namesakes.getFirst().path();
    if (comparison.sources().isEmpty()) {
      return new Entry.Target(path, RepoPath.ROOT, Entry.View.ALONE);
    }
    Excerpts excerpts = new Excerpts(code.orElseThrow(), true);
    return new Entry.Pinned(
        path + "@" + comparison.to(),
        comparison.to(),
        true,
        namesakes.stream().map(excerpts::own).toList());
  }
}

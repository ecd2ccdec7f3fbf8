package dev.dross.engine.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Finds the packages that a workspace names, so that they are read whatever their folders are
 * called.
 */
final class Members {
  private Members() {}

  /**
   * The members of the workspace at {@code home}, and the path dependencies inside it, which cargo
   * takes for members too.
   *
   * @param manifests the manifest in a folder, if there is one
   * @param folders the names of the folders in a folder
   */
  static Set<RepoPath> of(
      RepoPath home,
      Function<RepoPath, Optional<Manifest>> manifests,
      Function<RepoPath, List<String>> folders) {
    Set<RepoPath> members = new TreeSet<>();
    Manifest workspace = manifests.apply(home).filter(Manifest::isWorkspace).orElse(null);
    if (workspace == null) {
      return members;
    }
    Deque<RepoPath> waiting = new ArrayDeque<>(List.of(home));
    for (RepoPath pattern : workspace.workspaceList("members")) {
      expand(home, pattern, folders).stream()
          .filter(folder -> folder.isWithin(home) && workspace.listsMember(folder.below(home)))
          .forEach(waiting::add);
    }
    workspace
        .sharedDependencies()
        .forEach(shared -> shared.path().map(home::resolve).ifPresent(waiting::add));
    while (!waiting.isEmpty()) {
      RepoPath folder = waiting.removeFirst();
      if (folder.isWithin(home)
          && !folder.value().startsWith("..")
          && !workspace.excludes(folder.below(home))
          && members.add(folder)) {
        manifests.apply(folder).stream()
            .flatMap(manifest -> manifest.dependencies().stream())
            .forEach(dependency -> dependency.path().map(folder::resolve).ifPresent(waiting::add));
      }
    }
    members.remove(home);
    return members;
  }

  /** Every folder that may match; the manifest has the last word. */
  private static List<RepoPath> expand(
      RepoPath home, RepoPath pattern, Function<RepoPath, List<String>> folders) {
    List<RepoPath> found = List.of(home);
    for (String segment : pattern.segments()) {
      boolean isGlob = segment.matches(".*[*?\\[].*");
      found =
          found.stream()
              .flatMap(
                  folder ->
                      (isGlob ? folders.apply(folder) : List.of(segment))
                          .stream().map(folder::resolve))
              .toList();
    }
    return found;
  }
}

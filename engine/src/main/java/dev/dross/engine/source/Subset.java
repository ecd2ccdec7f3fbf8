package dev.dross.engine.source;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The part of a revision's files that a scan of the work tree would list. */
public record Subset(SourceTree all, List<RepoPath> files) implements SourceTree {
  /**
   * Keeps what is under the project's starts, less what is excluded, hidden or vendored below them.
   */
  public static Subset of(SourceTree all, Project project, List<String> exclude) {
    IgnoreRules excluded = IgnoreRules.of(project.root(), exclude);
    Set<RepoPath> present = Set.copyOf(all.files());
    Set<RepoPath> named =
        project.starts().stream().map(start -> RepoPath.of(project.root(), start)).collect(toSet());
    Set<RepoPath> starts = new HashSet<>(named);
    for (RepoPath start : named) {
      Members.of(
              start,
              folder -> manifestIn(all, present, folder),
              folder -> foldersIn(present, folder))
          .stream()
          .filter(member -> !excluded.hides(member.resolve(Manifest.FILE)))
          .forEach(starts::add);
    }
    Map<RepoPath, Boolean> skipped = new HashMap<>();
    Predicate<RepoPath> isSkipped =
        path ->
            skipped.computeIfAbsent(
                path,
                _ ->
                    path.name().startsWith(".")
                        || excluded.ignores(
                            project.root().resolve(path.value()), !present.contains(path))
                        || (!present.contains(path)
                            && FolderTree.isForeign(path, present::contains)));
    return new Subset(
        new RevisionBesideWorkTree(all, project, exclude),
        all.files().stream().filter(file -> isBelowAStart(file, starts, isSkipped)).toList());
  }

  private static boolean isBelowAStart(
      RepoPath file, Set<RepoPath> starts, Predicate<RepoPath> isSkipped) {
    for (RepoPath at = file; !starts.contains(at); at = at.parent()) {
      if (at.isRoot() || isSkipped.test(at)) {
        return false;
      }
    }
    return true;
  }

  private static Optional<Manifest> manifestIn(
      SourceTree tree, Set<RepoPath> present, RepoPath folder) {
    RepoPath file = folder.resolve(Manifest.FILE);
    try {
      return present.contains(file)
          ? Optional.of(Manifest.parse(tree.read(file), file.value()))
          : Optional.empty();
    } catch (IOException | DrossException e) {
      // The model warns of it.
      return Optional.empty();
    }
  }

  private static List<String> foldersIn(Set<RepoPath> present, RepoPath folder) {
    return present.stream()
        .filter(file -> !file.isRust() && file.isWithin(folder))
        .map(file -> file.below(folder).segments().getFirst())
        .distinct()
        .toList();
  }

  @Override
  public Unlisted reach(RepoPath file) {
    return all.reach(file);
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    return all.read(file);
  }

  @Override
  public Optional<String> version(RepoPath file) {
    return all.version(file);
  }

  @Override
  public long size(RepoPath file) {
    return all.size(file);
  }

  @Override
  public List<Warning> warnings() {
    return all.warnings();
  }
}

package dev.dross.engine.source;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The part of a revision's files that a scan of the work tree would list. */
public record Subset(SourceTree all, List<RepoPath> files) implements SourceTree {
  /**
   * Keeps what is under the project's starts, less what is excluded, hidden or vendored below them.
   */
  public static Subset of(SourceTree all, Project project, List<String> exclude) {
    List<RepoPath> files = listed(all, project, exclude);
    all.require(files);
    return new Subset(new RevisionBesideWorkTree(all, project, exclude, List.of()), files);
  }

  /**
   * The same, to compare with the work tree. What git cannot hold is taken to be as it is there,
   * and what a sparse checkout leaves out is left out.
   */
  @Internal
  public static Subset besideWorkTree(SourceTree all, Project project, List<String> exclude) {
    RevisionBesideWorkTree both =
        new RevisionBesideWorkTree(all, project, exclude, project.starts());
    List<RepoPath> stored =
        listed(all, project, exclude).stream().filter(both::isCheckedOut).toList();
    all.require(stored);
    return new Subset(
        both,
        Stream.concat(stored.stream(), both.unstored().stream()).distinct().sorted().toList());
  }

  private static List<RepoPath> listed(SourceTree all, Project project, List<String> exclude) {
    IgnoreRules excluded = IgnoreRules.of(project.root(), exclude);
    Set<RepoPath> present = Set.copyOf(all.files());
    Predicate<RepoPath> exists = file -> all.reach(file) != Unlisted.NOTHING;
    Set<RepoPath> named =
        project.starts().stream().map(start -> RepoPath.of(project.root(), start)).collect(toSet());
    Set<RepoPath> starts = new HashSet<>(named);
    List<RepoPath> manifests = all.files().stream().filter(file -> !file.isRust()).toList();
    for (RepoPath start : named) {
      Members.of(
              start,
              folder -> manifestIn(all, present, folder),
              folder -> foldersIn(manifests, folder))
          .stream()
          .filter(
              member ->
                  !excluded.hides(member.resolve(Manifest.FILE))
                      && !FolderTree.isVendored(member, exists))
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
                        || (!present.contains(path) && FolderTree.isNotSource(path, exists)));
    return all.files().stream().filter(file -> isBelowAStart(file, starts, isSkipped)).toList();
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

  private static List<String> foldersIn(List<RepoPath> manifests, RepoPath folder) {
    return manifests.stream()
        .filter(file -> file.isWithin(folder))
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

  @Override
  public List<String> rustflags(RepoPath folder) {
    return all.rustflags(folder);
  }
}

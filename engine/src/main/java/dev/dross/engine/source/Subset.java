package dev.dross.engine.source;

import java.io.IOException;
import java.util.HashMap;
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
    List<RepoPath> starts =
        project.starts().stream().map(start -> RepoPath.of(project.root(), start)).toList();
    IgnoreRules excluded = IgnoreRules.of(project.root(), exclude);
    Set<RepoPath> present = Set.copyOf(all.files());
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
        all,
        all.files().stream()
            .filter(
                file ->
                    starts.stream()
                        .anyMatch(
                            start ->
                                file.isWithin(start)
                                    && Stream.iterate(
                                            file, at -> !at.equals(start), RepoPath::parent)
                                        .noneMatch(isSkipped)))
            .toList());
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

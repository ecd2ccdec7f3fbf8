package dev.dross.skelebuild;

import dev.dross.engine.git.Comparison;
import dev.dross.engine.git.FileChange;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.StateFolder;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.skelebuild.items.Finder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The changes of a revision range, ready to be added.
 *
 * @param revisions the two states compared, as {@code from..to}
 * @param files all that changed, less the documents' own output
 * @param picks one for each hunk, and one for each changed file that has none. In Rust, a hunk
 *     reaches as far as the items that it touches.
 * @param commits those of the range, oldest first
 */
public record ChangeSet(
    String revisions,
    List<FileChange> files,
    List<Pick> picks,
    List<GitRepository.Commit> commits) {
  public ChangeSet(String revisions, List<FileChange> files, List<Pick> picks) {
    this(revisions, files, picks, List.of());
  }

  /** How many commits {@link #nearestRust} looks back. */
  public static final int LOOK_BACK = 50;

  /** A hunk and the items around it. */
  public record Pick(FileChange file, Entry.Change change, List<Entry> items) {}

  /** Reads what {@code range} asks of the project's repository. */
  public static ChangeSet of(Finder finder, Function<GitRepository, Comparison> range) {
    Path root = finder.project().root();
    try (GitRepository git = GitRepository.open(root)) {
      Comparison comparison = range.apply(git);
      String revisions = comparison.from() + ".." + comparison.to();
      List<FileChange> files =
          comparison.files().stream()
              .filter(
                  file ->
                      !file.path().isWithin(new RepoPath(StateFolder.NAME))
                          && !OutputFile.isOne(root.resolve(file.path().value())))
              .toList();
      Optional<Codebase> code =
          files.stream().noneMatch(FileChange::isRust)
              ? Optional.empty()
              : Optional.of(
                  comparison
                      .sources()
                      .map(tree -> new Codebase(tree, "", new FactsReader()))
                      .orElseGet(finder::own));
      Picks picks = new Picks(root, comparison, code);
      return new ChangeSet(
          revisions,
          files,
          files.stream().flatMap(file -> picks.of(file).stream()).toList(),
          git.commitsIn(comparison));
    }
  }

  /** The same, as if nothing had changed in these files and folders. */
  public ChangeSet without(List<RepoPath> paths) {
    Predicate<FileChange> kept = file -> paths.stream().noneMatch(file.path()::isWithin);
    return new ChangeSet(
        revisions,
        files.stream().filter(kept).toList(),
        picks.stream().filter(pick -> kept.test(pick.file())).toList(),
        commits);
  }

  /** The newest commit that touches Rust, to suggest when a range has nothing. */
  public static Optional<GitRepository.Commit> nearestRust(Path root) {
    try (GitRepository git = GitRepository.open(root)) {
      return git.lastRustCommit(LOOK_BACK);
    }
  }
}

package dev.dross.engine.source;

import dev.dross.engine.Internal;
import dev.dross.engine.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What git leaves out in one folder of a work tree: what a pattern matches, unless it is tracked.
 *
 * @param index is read only once a pattern matches
 * @param isBuried whether the folder itself is ignored, and so all in it that is not tracked
 */
@Internal
public record GitIgnores(
    Path top, IgnoreRules patterns, Supplier<Optional<GitIndex>> index, boolean isBuried) {
  /**
   * Those above the top of a work tree, or of a folder that is none. {@code unread} is told if the
   * index cannot be read.
   */
  public static GitIgnores above(Path top, Consumer<IOException> unread) {
    IgnoreRules patterns = IgnoreRules.of(top, List.of());
    if (!GitFolder.isAt(top)) {
      return new GitIgnores(top, patterns, Optional::empty, false);
    }
    GitFolder git = GitFolder.at(top);
    for (Path file : git.excludeFiles()) {
      patterns = patterns.with(top, file);
    }
    FutureTask<Optional<GitIndex>> index = new FutureTask<>(() -> read(git, unread));
    return new GitIgnores(
        top,
        patterns,
        () -> {
          index.run();
          return Workers.await(index);
        },
        false);
  }

  /** Those inside a folder, given those around it. A repository in it has its own. */
  public GitIgnores entering(Path folder, Consumer<IOException> unread) {
    if (!folder.equals(top) && GitFolder.isAt(folder)) {
      return above(folder, unread).entering(folder, unread);
    }
    return new GitIgnores(
        top, patterns.entering(folder), index, !folder.equals(top) && matches(folder, true));
  }

  /** The same, for what a user has named although a pattern matches it. */
  GitIgnores lifted() {
    return new GitIgnores(top, IgnoreRules.of(top, List.of()), index, false);
  }

  public boolean ignores(Path path, boolean isFolder) {
    return matches(path, isFolder) && !tracks(path);
  }

  boolean tracks(Path path) {
    return index.get().filter(known -> known.tracks(RepoPath.of(top, path))).isPresent();
  }

  /**
   * Whether no revision can have this file: it is ignored, or in a repository that is no submodule.
   */
  boolean disowns(RepoPath file) {
    GitIgnores rules = this;
    Path at = top;
    for (String name : file.segments()) {
      if (!at.equals(rules.top()) && GitFolder.isAt(at) && !rules.tracks(at)) {
        return true;
      }
      rules = rules.entering(at, _ -> {});
      at = at.resolve(name);
    }
    return rules.ignores(at, false);
  }

  private boolean matches(Path path, boolean isFolder) {
    return isBuried || patterns.ignores(path, isFolder);
  }

  private static Optional<GitIndex> read(GitFolder git, Consumer<IOException> unread) {
    try {
      return Optional.of(GitIndex.of(git));
    } catch (IOException e) {
      unread.accept(e);
      return Optional.empty();
    }
  }
}

package dev.dross.engine.git;

import dev.dross.engine.source.SourceTree;
import java.util.List;
import java.util.Optional;

/**
 * The changes between two states of a repository.
 *
 * @param from an abbreviated id
 * @param to an abbreviated id, {@link #STAGED} or {@link #WORK_TREE}
 * @param sources the Rust files at {@code to}, readable while the repository is open; empty for the
 *     work tree
 */
public record Comparison(
    String from, String to, List<FileChange> files, Optional<SourceTree> sources) {
  public static final String STAGED = "staged";
  public static final String WORK_TREE = "worktree";
}

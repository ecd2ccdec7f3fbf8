package dev.dross.engine.git;

import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Locale;

/**
 * What happened to one file.
 *
 * @param oldPath the same as {@code path}, unless it was renamed
 * @param binary also true for a file too large to read; then there are no hunks
 * @param guessed whether its encoding had to be guessed
 */
public record FileChange(
    Status status,
    RepoPath path,
    RepoPath oldPath,
    boolean binary,
    List<Hunk> hunks,
    boolean guessed) {
  public FileChange(
      Status status, RepoPath path, RepoPath oldPath, boolean binary, List<Hunk> hunks) {
    this(status, path, oldPath, binary, hunks, false);
  }

  /** The kinds of change. */
  public enum Status {
    ADDED,
    MODIFIED,
    DELETED,
    RENAMED,
    /** In the index: a merge has left it in conflict, so nothing of it is staged. */
    UNMERGED
  }

  public boolean isRust() {
    return path.isRust() || oldPath.isRust();
  }

  /** "renamed from a.rs", "deleted, binary" and the like. */
  public String summary() {
    return status.name().toLowerCase(Locale.ROOT)
        + (status == Status.RENAMED ? " from " + oldPath : "")
        + (binary ? ", binary" : "");
  }
}

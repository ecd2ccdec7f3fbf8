package dev.dross.engine.change;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a candidate does to one file, as the plan saw it.
 *
 * @param edits of the file's bytes; a new file starts empty
 * @param renamedFrom the file whose mode a new one takes over
 */
public record Fix(
    RepoPath file, List<Edit> edits, boolean deletes, @Nullable RepoPath renamedFrom) {
  @Internal
  public Fix(RepoPath file, List<Edit> edits, boolean deletes) {
    this(file, edits, deletes, null);
  }

  public Fix {
    requireNonNull(file, "fixes.file");
    edits = List.copyOf(requireNonNull(edits, "fixes.edits"));
  }

  @Internal
  public boolean clashes(Fix other) {
    return file.equals(other.file)
        && (deletes
            || other.deletes
            || edits.stream().anyMatch(edit -> other.edits.stream().anyMatch(edit::clashes)));
  }
}

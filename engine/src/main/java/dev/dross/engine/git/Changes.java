package dev.dross.engine.git;

import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.DecodedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jgit.api.errors.CanceledException;
import org.eclipse.jgit.diff.ContentSource;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.RenameDetector;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** Compares two listings, finding renames. */
final class Changes {
  /** As in git. */
  private static final int RENAME_PERCENT = 50;

  private Changes() {}

  private static final class Difference extends DiffEntry {
    Difference(String path, @Nullable ObjectId before, @Nullable ObjectId after) {
      changeType =
          before == null ? ChangeType.ADD : after == null ? ChangeType.DELETE : ChangeType.MODIFY;
      oldPath = before == null ? DEV_NULL : path;
      newPath = after == null ? DEV_NULL : path;
      oldMode = before == null ? FileMode.MISSING : FileMode.REGULAR_FILE;
      newMode = after == null ? FileMode.MISSING : FileMode.REGULAR_FILE;
      oldId = AbbreviatedObjectId.fromObjectId(before == null ? ObjectId.zeroId() : before);
      newId = AbbreviatedObjectId.fromObjectId(after == null ? ObjectId.zeroId() : after);
    }
  }

  static List<FileChange> between(Repository repository, Listing before, Listing after)
      throws IOException {
    RenameDetector renames = new RenameDetector(repository);
    renames.setRenameScore(RENAME_PERCENT);
    Stream.concat(before.ids.keySet().stream(), after.ids.keySet().stream())
        .distinct()
        .filter(path -> !after.unmerged.contains(path))
        .filter(path -> !Objects.equals(before.ids.get(path), after.ids.get(path)))
        .forEach(
            path -> renames.add(new Difference(path, before.ids.get(path), after.ids.get(path))));
    List<FileChange> changes = new ArrayList<>();
    try {
      for (DiffEntry entry :
          renames.compute(new ContentSource.Pair(before, after), NullProgressMonitor.INSTANCE)) {
        changes.add(change(entry, before, after));
      }
    } catch (CanceledException e) {
      throw new IllegalStateException("nothing cancels it", e);
    }
    after.unmerged.forEach(
        path ->
            changes.add(
                new FileChange(
                    FileChange.Status.UNMERGED,
                    new RepoPath(path),
                    new RepoPath(path),
                    false,
                    List.of())));
    changes.sort(Comparator.comparing(FileChange::path));
    return List.copyOf(changes);
  }

  private static FileChange change(DiffEntry entry, Listing before, Listing after)
      throws IOException {
    FileChange.Status status =
        switch (entry.getChangeType()) {
          case ADD, COPY -> FileChange.Status.ADDED;
          case MODIFY -> FileChange.Status.MODIFIED;
          case DELETE -> FileChange.Status.DELETED;
          case RENAME -> FileChange.Status.RENAMED;
        };
    String path = status == FileChange.Status.DELETED ? entry.getOldPath() : entry.getNewPath();
    String oldPath = status == FileChange.Status.RENAMED ? entry.getOldPath() : path;
    DecodedText old = DecodedText.of(before.content(oldPath));
    DecodedText now = DecodedText.of(after.content(path));
    boolean binary = old.isBinary() || now.isBinary();
    return new FileChange(
        status,
        new RepoPath(path),
        new RepoPath(oldPath),
        binary,
        binary ? List.of() : Hunk.between(old.withPlainLineEnds(), now.withPlainLineEnds()),
        !binary && (old.isGuessed() || now.isGuessed()));
  }
}

package dev.dross.engine.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.RawText;
import org.jspecify.annotations.Nullable;

/** Writes the hunks between two texts, one at a time, through JGit. */
final class HunkFormatter extends DiffFormatter {
  /** The unchanged lines around a change. */
  static final int CONTEXT = 3;

  private final ByteArrayOutputStream written;
  private final RawText before;
  private final RawText after;

  HunkFormatter(String before, String after) {
    this(new ByteArrayOutputStream(), before, after);
  }

  private HunkFormatter(ByteArrayOutputStream written, String before, String after) {
    super(written);
    this.written = written;
    this.before = new RawText(before.getBytes(UTF_8));
    this.after = new RawText(after.getBytes(UTF_8));
    setContext(CONTEXT);
  }

  /** The text of changes that lie close enough to make one hunk. */
  String text(List<LineDiff.Change> changes) {
    EditList edits = new EditList();
    for (LineDiff.Change change : changes) {
      edits.add(new Edit(change.oldStart(), change.oldEnd(), change.newStart(), change.newEnd()));
    }
    written.reset();
    try {
      format(edits, before, after);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return written.toString(UTF_8);
  }

  /** JGit leaves out a count of 1. Plans and documents have always had it. */
  @Override
  protected void writeHunkHeader(
      int oldStart, int oldEnd, int newStart, int newEnd, @Nullable String function) {
    String header = "@@ -" + range(oldStart, oldEnd) + " +" + range(newStart, newEnd) + " @@\n";
    written.writeBytes(header.getBytes(UTF_8));
  }

  private static String range(int start, int end) {
    return (end > start ? start + 1 : start) + "," + (end - start);
  }
}

package dev.dross.engine.git.patch;

import dev.dross.engine.git.patch.PatchHunk.Kind;
import dev.dross.engine.git.patch.PatchHunk.Line;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Turns hunks into edits of a file. They are found by their lines, in order, so wrong numbers and
 * other line ends do no harm.
 */
public final class Placement {
  private final SourceText source;
  private final int lineCount;
  private final List<Edit> edits = new ArrayList<>();

  /** The first line, from 0, that no hunk has covered yet. */
  private int at;

  private Placement(SourceText source) {
    this.source = source;
    this.lineCount = source.length() == 0 ? 0 : source.lineCount();
  }

  /** One edit for each stretch of removed and added lines. {@code file} only names the source. */
  public static List<Edit> edits(List<PatchHunk> hunks, RepoPath file, SourceText source)
      throws BadPatchException {
    return new Placement(source).place(hunks, file);
  }

  private List<Edit> place(List<PatchHunk> hunks, RepoPath file) throws BadPatchException {
    LineIndex index =
        new LineIndex(IntStream.rangeClosed(1, lineCount).mapToObj(source::line).toList());
    for (PatchHunk hunk : hunks) {
      int wanted = hunk.start().orElse(at);
      OptionalInt found = index.nearest(hunk.oldLines(), wanted, at);
      if (found.isEmpty()) {
        throw new BadPatchException(
            "its hunk for " + file + ":" + (wanted + 1) + " does not match the file as it is now");
      }
      at = found.getAsInt();
      follow(hunk.lines());
    }
    return edits;
  }

  private void follow(List<Line> lines) {
    int stretch = 0;
    for (int row = 0; row < lines.size(); row++) {
      if (lines.get(row).kind() == Kind.CONTEXT) {
        change(lines.subList(stretch, row));
        at++;
        stretch = row + 1;
      }
    }
    change(lines.subList(stretch, lines.size()));
  }

  private void change(List<Line> stretch) {
    int first = at;
    StringBuilder added = new StringBuilder();
    for (Line line : stretch) {
      if (line.kind() == Kind.REMOVED) {
        at++;
      } else {
        added.append(line.text()).append(line.ended() ? "\n" : "");
      }
    }
    if (at > first || !added.isEmpty()) {
      edits.add(Edit.replace(offset(first), offset(at), added.toString()));
    }
  }

  private int offset(int line) {
    return line < lineCount ? source.lineSpan(line + 1).start() : source.length();
  }
}

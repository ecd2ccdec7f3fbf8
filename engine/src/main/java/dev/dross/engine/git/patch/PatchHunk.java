package dev.dross.engine.git.patch;

import java.util.List;
import java.util.OptionalInt;

/**
 * One hunk as it was written.
 *
 * @param start where its header says that it starts in the old file, from 0; empty if the header
 *     has no numbers
 */
public record PatchHunk(OptionalInt start, List<Line> lines) {
  /** What a hunk does with a line. */
  public enum Kind {
    CONTEXT,
    REMOVED,
    ADDED
  }

  /** {@code ended} is false for a file's last line if no newline follows it. */
  public record Line(Kind kind, String text, boolean ended) {}

  /** The lines that the file must have. */
  List<String> oldLines() {
    return lines.stream().filter(line -> line.kind() != Kind.ADDED).map(Line::text).toList();
  }
}

package dev.dross.engine.git;

import dev.dross.engine.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * Nearby changes with three lines of context, as in a unified diff.
 *
 * @param text from its {@code @@} line on, each line ended
 */
public record Hunk(List<LineDiff.Change> changes, String text) {
  /** The hunks that turn one text into the other. Lines keep whatever ends them. */
  public static List<Hunk> between(String before, String after) {
    List<List<LineDiff.Change>> groups = new ArrayList<>();
    for (LineDiff.Change change : LineDiff.between(lines(before), lines(after))) {
      if (groups.isEmpty()
          || change.oldStart() - groups.getLast().getLast().oldEnd() > 2 * HunkFormatter.CONTEXT) {
        groups.add(new ArrayList<>());
      }
      groups.getLast().add(change);
    }
    try (HunkFormatter formatter = new HunkFormatter(before, after)) {
      return groups.stream()
          .map(group -> new Hunk(List.copyOf(group), formatter.text(group)))
          .toList();
    }
  }

  /**
   * Only the removed and added lines, each after its sign. This loads no formatter: JGit's jar is
   * signed, so the start-up cache cannot hold its classes.
   */
  @Internal
  public static List<String> changedLines(String before, String after) {
    List<String> old = lines(before);
    List<String> now = lines(after);
    List<String> changed = new ArrayList<>();
    for (LineDiff.Change change : LineDiff.between(old, now)) {
      old.subList(change.oldStart(), change.oldEnd()).forEach(line -> changed.add("-" + line));
      now.subList(change.newStart(), change.newEnd()).forEach(line -> changed.add("+" + line));
    }
    return changed;
  }

  /** The lines of a text, each with its line end. */
  public static List<String> lines(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("(?<=\n)", 0));
  }

  /** The first changed line of the new text, from 1. */
  public int firstLine() {
    return changes.getFirst().newStart() + 1;
  }

  public int lastLine() {
    return Math.max(firstLine(), changes.getLast().newEnd());
  }

  /** Whether it changes one of these lines of the new text, or deletes between two of them. */
  public boolean touches(int first, int last) {
    return changes.stream()
        .anyMatch(change -> change.newStart() < last && change.newEnd() >= first);
  }
}

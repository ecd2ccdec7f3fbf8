package dev.dross.engine.git;

import java.util.ArrayList;
import java.util.List;

/**
 * Nearby changes with three lines of context, as in a unified diff.
 *
 * @param text from its {@code @@} line on, each line ended
 */
public record Hunk(List<LineDiff.Change> changes, String text) {
  private static final int CONTEXT = 3;

  /** The hunks that turn one text into the other. Lines keep whatever ends them. */
  public static List<Hunk> between(String before, String after) {
    List<String> old = lines(before);
    List<String> now = lines(after);
    List<List<LineDiff.Change>> groups = new ArrayList<>();
    for (LineDiff.Change change : LineDiff.between(old, now)) {
      if (groups.isEmpty()
          || change.oldStart() - groups.getLast().getLast().oldEnd() > 2 * CONTEXT) {
        groups.add(new ArrayList<>());
      }
      groups.getLast().add(change);
    }
    return groups.stream()
        .map(group -> new Hunk(List.copyOf(group), format(group, old, now)))
        .toList();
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

  private static String format(List<LineDiff.Change> group, List<String> old, List<String> now) {
    int lead = Math.min(CONTEXT, group.getFirst().oldStart());
    int trail = Math.min(CONTEXT, old.size() - group.getLast().oldEnd());
    int at = group.getFirst().oldStart() - lead;
    StringBuilder text =
        new StringBuilder(
            "@@ -"
                + range(at, group.getLast().oldEnd() + trail)
                + " +"
                + range(group.getFirst().newStart() - lead, group.getLast().newEnd() + trail)
                + " @@\n");
    for (LineDiff.Change change : group) {
      append(text, ' ', old.subList(at, change.oldStart()));
      append(text, '-', old.subList(change.oldStart(), change.oldEnd()));
      append(text, '+', now.subList(change.newStart(), change.newEnd()));
      at = change.oldEnd();
    }
    append(text, ' ', old.subList(at, at + trail));
    return text.toString();
  }

  private static String range(int start, int end) {
    return (end > start ? start + 1 : start) + "," + (end - start);
  }

  private static void append(StringBuilder text, char sign, List<String> lines) {
    lines.forEach(
        line ->
            text.append(sign)
                .append(line)
                .append(line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n"));
  }
}

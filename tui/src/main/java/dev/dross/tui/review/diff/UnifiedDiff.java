package dev.dross.tui.review.diff;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.syntax.Highlights;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a unified diff into rows. */
final class UnifiedDiff {
  private static final Pattern HEADER = Pattern.compile("@@ -(\\d+),\\d+ \\+(\\d+),\\d+ @@");

  private final List<Row> rows = new ArrayList<>();

  private UnifiedDiff(String diff) {
    List<String> lines =
        DecodedText.plainLineEnds(diff).lines().filter(line -> !line.startsWith("\\")).toList();
    boolean several = lines.stream().filter(line -> line.startsWith("+++ ")).count() > 1;
    for (int at = 0; at < lines.size(); at++) {
      Matcher header = HEADER.matcher(lines.get(at));
      if (!header.matches()) {
        continue;
      }
      boolean opensFile = lines.get(at - 1).startsWith("+++ ");
      if (opensFile ? several : !rows.isEmpty()) {
        String name = lines.get(lines.get(at - 1).equals("+++ /dev/null") ? at - 2 : at - 1);
        rows.add(Row.heading(opensFile ? name.substring(6).strip() : "…"));
      }
      int end = at + 1;
      while (end < lines.size()
          && !lines.get(end).startsWith("@@")
          && !(end + 2 < lines.size()
              && lines.get(end).startsWith("--- ")
              && lines.get(end + 1).startsWith("+++ "))) {
        end++;
      }
      hunk(
          lines.subList(at + 1, end),
          Integer.parseInt(header.group(1)),
          Integer.parseInt(header.group(2)));
    }
  }

  static List<Row> rows(String diff) {
    return new UnifiedDiff(diff).rows;
  }

  private void hunk(List<String> lines, int oldStart, int newStart) {
    Highlights before = side(lines, '+');
    Highlights after = side(lines, '-');
    int old = 0;
    int now = 0;
    int first = rows.size();
    for (String line : lines) {
      char sign = line.charAt(0);
      old += sign == '+' ? 0 : 1;
      now += sign == '-' ? 0 : 1;
      rows.add(
          sign == '-'
              ? new Row(Row.Kind.REMOVED, oldStart + old - 1, before.line(old))
              : new Row(
                  sign == '+' ? Row.Kind.ADDED : Row.Kind.SAME,
                  newStart + now - 1,
                  after.line(now)));
    }
    for (int at = first; at < rows.size(); ) {
      List<Row> block =
          rows.subList(at, rows.size()).stream()
              .takeWhile(row -> row.kind() != Row.Kind.SAME)
              .toList();
      ChangedWords.mark(
          block.stream().filter(row -> row.kind() == Row.Kind.REMOVED).toList(),
          block.stream().filter(row -> row.kind() == Row.Kind.ADDED).toList());
      at += Math.max(1, block.size());
    }
  }

  private static Highlights side(List<String> lines, char without) {
    return new Highlights(
        SyntaxTree.parse(
            SourceText.of(
                lines.stream()
                    .filter(line -> line.charAt(0) != without)
                    .map(line -> line.substring(1) + "\n")
                    .collect(joining()))));
  }
}

package dev.dross.tui.review.diff;

import dev.dross.engine.git.LineDiff;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lines that become a helper, set against its definition. A line counts as moved only if the other
 * side has the same code, so nothing that changed is ever folded away.
 */
final class Move {
  private Move() {}

  /**
   * The rows of a definition: what is new, what has moved, and what changed on the way. A line that
   * lost words, or did not arrive, is shown there as it was.
   */
  static List<Row> arriving(List<Row> origin, List<Row> definition, String fold) {
    int start = bodyStart(definition);
    List<Row> body = body(definition);
    List<Row> rows = new ArrayList<>(definition.subList(0, start));
    int at = 0;
    for (LineDiff.Change change : changes(origin, body)) {
      List<Row> old = origin.subList(change.oldStart(), change.oldEnd());
      List<Row> now = body.subList(change.newStart(), change.newEnd());
      if (!ChangedWords.areAlike(old, now)) {
        body.subList(at, change.newStart())
            .forEach(row -> rows.add(row.moved(Row.Kind.MOVED_IN, fold)));
        rows.addAll(adjusted(old, now));
        at = change.newEnd();
      }
    }
    body.subList(at, body.size()).forEach(row -> rows.add(row.moved(Row.Kind.MOVED_IN, fold)));
    rows.addAll(definition.subList(start + body.size(), definition.size()));
    return rows;
  }

  /** The rows of a further copy, in which what differs from the definition stays in sight. */
  static List<Row> merging(List<Row> copy, List<Row> definition, String fold) {
    List<Row> body = body(definition);
    List<Row> rows =
        new ArrayList<>(copy.stream().map(row -> row.moved(Row.Kind.MOVED_OUT, fold)).toList());
    for (LineDiff.Change change : changes(copy, body)) {
      List<Row> old = copy.subList(change.oldStart(), change.oldEnd());
      List<Row> now =
          body.subList(change.newStart(), change.newEnd()).stream()
              .map(row -> new Row(row.kind(), row.number(), row.runs()))
              .toList();
      if (!ChangedWords.areAlike(old, now)) {
        ChangedWords.mark(old, now);
        IntStream.range(change.oldStart(), change.oldEnd())
            .forEach(at -> rows.set(at, copy.get(at)));
      }
    }
    return rows;
  }

  private static List<Row> adjusted(List<Row> left, List<Row> now) {
    int deeper =
        left.isEmpty() || now.isEmpty() ? 0 : left.getFirst().indent() - now.getFirst().indent();
    List<Row> old = left.stream().map(row -> row.outdented(deeper)).toList();
    ChangedWords.mark(old, now);
    if (old.isEmpty() || now.isEmpty() || old.stream().anyMatch(row -> !row.changed().isEmpty())) {
      return Stream.concat(old.stream(), now.stream()).toList();
    }
    return now.stream()
        .map(
            row ->
                row.changed().cardinality() >= row.code().length()
                    ? row
                    : row.as(Row.Kind.ADJUSTED))
        .toList();
  }

  private static List<LineDiff.Change> changes(List<Row> old, List<Row> now) {
    return LineDiff.between(
        old.stream().map(Row::code).toList(), now.stream().map(Row::code).toList());
  }

  private static List<Row> body(List<Row> definition) {
    int start = bodyStart(definition);
    return definition.subList(start, Math.max(start, definition.size() - 1));
  }

  private static int bodyStart(List<Row> definition) {
    return IntStream.range(0, definition.size())
            .filter(at -> definition.get(at).text().stripTrailing().endsWith("{"))
            .findFirst()
            .orElse(definition.size() - 1)
        + 1;
  }
}

package dev.dross.tui.review.diff;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.git.LineDiff;
import dev.dross.engine.session.Proposed;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.syntax.Highlights;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A proposal's diff, with moved code known as such. A diff of lines cannot tell which code moved
 * and which stayed, so this one starts from the two texts and the lines of each helper.
 */
final class MovedDiff {
  private static final int CONTEXT = 2;

  private final List<Row> old;
  private final List<Row> now;
  private final List<Candidate.Helper> parts;
  private final Map<String, List<Row>> definitions = new HashMap<>();

  /** By line, the name of the helper that it goes to, or that it defines. */
  private final Map<Integer, String> leaving = new HashMap<>();

  private final Map<Integer, String> defining = new HashMap<>();

  private MovedDiff(Proposed proposed) {
    old = lines(proposed.before(), Row.Kind.REMOVED);
    now = lines(proposed.after(), Row.Kind.ADDED);
    proposed.names().forEach(this::findDefinition);
    parts =
        proposed.candidate().helpers().stream()
            .filter(part -> definitions.containsKey(part.name()))
            .toList();
    parts.forEach(
        part ->
            IntStream.rangeClosed(part.line(), part.endLine())
                .forEach(line -> leaving.put(line, part.name())));
  }

  static List<Row> rows(Proposed proposed) {
    return nearChanges(new MovedDiff(proposed).all());
  }

  private static List<Row> lines(String text, Row.Kind kind) {
    Highlights file =
        new Highlights(SyntaxTree.parse(SourceText.of(DecodedText.plainLineEnds(text))));
    return IntStream.rangeClosed(1, file.source().lineCount())
        .mapToObj(line -> new Row(kind, line, file.line(line)))
        .toList();
  }

  /** A helper's name is new to its crate, and its closing brace is indented like its first line. */
  private void findDefinition(String name) {
    for (Row first : now) {
      if (first.declares(name)) {
        String end = first.text().substring(0, first.indent()) + "}";
        now.stream()
            .skip(first.number())
            .filter(row -> row.text().equals(end) && !row.startsInString())
            .findFirst()
            .ifPresent(
                last -> definitions.put(name, now.subList(first.number() - 1, last.number())));
        definitions.getOrDefault(name, List.of()).forEach(row -> defining.put(row.number(), name));
        return;
      }
    }
  }

  /** Both texts whole. The helpers' lines are left out of the comparison, and put back after it. */
  private List<Row> all() {
    List<Row> staying = old.stream().filter(row -> !leaving.containsKey(row.number())).toList();
    List<Row> rest = now.stream().filter(row -> !defining.containsKey(row.number())).toList();
    List<Row> rows = new ArrayList<>();
    int oldAt = 0;
    int newAt = 0;
    for (int[] pair : matches(staying, rest)) {
      rows.addAll(block(old.subList(oldAt, pair[0] - 1), now.subList(newAt, pair[1] - 1)));
      Row row = now.get(pair[1] - 1);
      rows.add(
          row.text().equals(old.get(pair[0] - 1).text())
              ? row.as(Row.Kind.SAME)
              : row.moved(Row.Kind.MOVED_IN, "only reindented"));
      oldAt = pair[0];
      newAt = pair[1];
    }
    rows.addAll(block(old.subList(oldAt, old.size()), now.subList(newAt, now.size())));
    return rows;
  }

  /** The numbers of the lines that both sides have, whatever their indentation. */
  private static List<int[]> matches(List<Row> before, List<Row> after) {
    List<LineDiff.Change> changes =
        new ArrayList<>(
            LineDiff.between(
                before.stream().map(Row::code).toList(), after.stream().map(Row::code).toList()));
    changes.add(new LineDiff.Change(before.size(), before.size(), after.size(), after.size()));
    List<int[]> pairs = new ArrayList<>();
    int at = 0;
    for (LineDiff.Change change : changes) {
      for (; at < change.oldStart(); at++) {
        int other = at + change.newStart() - change.oldStart();
        pairs.add(new int[] {before.get(at).number(), after.get(other).number()});
      }
      at = change.oldEnd();
    }
    return pairs;
  }

  /** One stretch that differs. Lines that leave come before what stands in their place. */
  private List<Row> block(List<Row> before, List<Row> after) {
    ChangedWords.mark(
        before.stream().filter(row -> !leaving.containsKey(row.number())).toList(),
        after.stream().filter(row -> !defining.containsKey(row.number())).toList());
    List<Row> rows = new ArrayList<>();
    for (Row row : before) {
      if (!leaving.containsKey(row.number())) {
        rows.add(row);
      }
      parts.stream()
          .filter(part -> part.line() == row.number())
          .forEach(part -> rows.addAll(left(part)));
    }
    for (Row row : after) {
      String name = defining.get(row.number());
      if (name == null) {
        rows.add(row);
      } else if (definition(name).getFirst().number() == row.number()) {
        Candidate.Helper first = firstOf(name);
        rows.addAll(Move.arriving(origin(first), definition(name), "moved here"));
      }
    }
    return rows;
  }

  private List<Row> left(Candidate.Helper part) {
    String fold = "moved to " + part.name();
    return part.equals(firstOf(part.name()))
        ? origin(part).stream().map(row -> row.moved(Row.Kind.MOVED_OUT, fold)).toList()
        : Move.merging(origin(part), definition(part.name()), fold);
  }

  private Candidate.Helper firstOf(String name) {
    return parts.stream().filter(part -> part.name().equals(name)).findFirst().orElseThrow();
  }

  private List<Row> origin(Candidate.Helper part) {
    return old.subList(part.line() - 1, part.endLine());
  }

  private List<Row> definition(String name) {
    return requireNonNull(definitions.get(name));
  }

  private static List<Row> nearChanges(List<Row> all) {
    List<Row> rows = new ArrayList<>();
    int last = -1;
    for (int at = 0; at < all.size(); at++) {
      if (all.subList(Math.max(0, at - CONTEXT), Math.min(all.size(), at + CONTEXT + 1)).stream()
          .anyMatch(row -> row.kind() != Row.Kind.SAME)) {
        if (last >= 0 && at > last + 1) {
          rows.add(Row.heading("…"));
        }
        rows.add(all.get(at));
        last = at;
      }
    }
    return rows;
  }
}

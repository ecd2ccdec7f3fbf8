package dev.dross.skelebuild.changes;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.store.DecodedText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Regroups a Rust file's changes, so that each touched item is shown whole and no other at all. */
public final class ItemHunks {
  private static final int CONTEXT = 3;

  private final List<DiffRows.Row> rows;
  private final SourceText source;

  /** For each row, the lines of the old and of the new text before it. */
  private final int[] oldBefore;

  private final int[] newBefore;

  /** For each line of the new text, from 1, the items that have a part of it. */
  private final Map<Integer, List<Decl>> itemsAt;

  private ItemHunks(List<DiffRows.Row> rows, SourceText source, Map<Integer, List<Decl>> itemsAt) {
    this.rows = rows;
    this.source = source;
    this.itemsAt = itemsAt;
    this.oldBefore = new int[rows.size() + 1];
    this.newBefore = new int[rows.size() + 1];
    for (int row = 0; row < rows.size(); row++) {
      oldBefore[row + 1] = oldBefore[row] + (rows.get(row).sign() == '+' ? 0 : 1);
      newBefore[row + 1] = newBefore[row] + (rows.get(row).sign() == '-' ? 0 : 1);
    }
  }

  /** Empty if the hunks are not of this text. {@code module} is the file's. */
  public static Optional<List<ItemHunk>> of(List<Hunk> hunks, Decl module, SourceText source) {
    Map<Integer, List<Decl>> itemsAt = new HashMap<>();
    leaves(module)
        .forEach(
            item ->
                IntStream.rangeClosed(
                        source.lineOf(item.item().extent().whole().start()), item.item().endLine())
                    .forEach(
                        line -> itemsAt.computeIfAbsent(line, _ -> new ArrayList<>()).add(item)));
    List<String> lines = DecodedText.of(source.bytes()).withPlainLineEnds().lines().toList();
    return DiffRows.of(hunks, lines)
        .map(
            diff -> {
              diff.alignTo(count -> continues(itemsAt, count));
              return new ItemHunks(diff.rows, source, itemsAt).all();
            });
  }

  /** The items of one file that are not mere blocks of others. */
  public static Stream<Decl> leaves(Decl holder) {
    return holder.children().stream()
        .filter(
            child ->
                child.item().extent().whole().length() > 0
                    && !child.isFileModule()
                    && !child.path().endsWith("::"))
        .flatMap(
            child ->
                Set.of(ItemKind.MODULE, ItemKind.IMPL, ItemKind.TRAIT).contains(child.kind())
                    ? leaves(child)
                    : Stream.of(child));
  }

  /** Whether one item has both this line and the next. */
  private static boolean continues(Map<Integer, List<Decl>> itemsAt, int line) {
    return !Collections.disjoint(
        itemsAt.getOrDefault(line, List.of()), itemsAt.getOrDefault(line + 1, List.of()));
  }

  private List<ItemHunk> all() {
    List<ItemHunk> hunks = new ArrayList<>();
    int done = 0;
    for (int row = 0; row < rows.size(); row++) {
      if (row >= done && rows.get(row).isChanged()) {
        int start = startOf(row, done);
        done = endOf(row);
        hunks.add(hunk(start, done));
      }
    }
    return hunks;
  }

  private int startOf(int changed, int floor) {
    int start = changed;
    while (start > floor && continues(itemsAt, newBefore[start])) {
      start--;
    }
    int limit = Math.max(floor, start - CONTEXT);
    while (!isInItem(changed) && start > limit && isFree(start - 1)) {
      start--;
    }
    return start;
  }

  /**
   * It takes in the changes that follow at once, and the item that has just lost its docs or an
   * attribute.
   */
  private int endOf(int changed) {
    int end = changed + 1;
    while (end < rows.size()
        && (rows.get(end).isChanged()
            || continues(itemsAt, newBefore[end])
            || (isRemovedHeading(end - 1) && isInItem(end)))) {
      end++;
    }
    int limit = Math.min(rows.size(), end + CONTEXT);
    int last = end - 1;
    while (!isInItem(last) && end < limit && isFree(end)) {
      end++;
    }
    return end < rows.size() && rows.get(end).isChanged() ? endOf(end) : end;
  }

  private boolean isRemovedHeading(int row) {
    return rows.get(row).sign() == '-' && rows.get(row).text().strip().matches("(///|#\\[).*");
  }

  private boolean isInItem(int row) {
    return rows.get(row).sign() == '-'
        ? continues(itemsAt, newBefore[row])
        : itemsAt.containsKey(newBefore[row] + 1);
  }

  /** Whether it may serve as context, without showing a part of an untouched item. */
  private boolean isFree(int row) {
    return !rows.get(row).isChanged() && !isInItem(row) && !rows.get(row).text().isBlank();
  }

  private ItemHunk hunk(int start, int end) {
    List<Decl> items =
        IntStream.rangeClosed(newBefore[start] + 1, newBefore[end])
            .boxed()
            .flatMap(line -> itemsAt.getOrDefault(line, List.of()).stream())
            .distinct()
            .toList();
    int[] changed = IntStream.range(start, end).filter(row -> rows.get(row).isChanged()).toArray();
    int firstLine = newBefore[changed[0]] + 1;
    String header =
        "@@ -"
            + range(oldBefore, start, end)
            + " +"
            + range(newBefore, start, end)
            + " @@"
            + enclosureOf(items, start);
    String body =
        rows.subList(start, end).stream()
            .map(row -> row.sign() + row.text() + "\n")
            .collect(joining());
    return new ItemHunk(
        firstLine,
        Math.max(firstLine, newBefore[changed[changed.length - 1] + 1]),
        items,
        header + "\n" + body);
  }

  /** As git does, the header quotes the line that opens the impl, unless the diff has that line. */
  private String enclosureOf(List<Decl> items, int start) {
    Decl holder = items.isEmpty() ? null : items.getFirst().parent();
    if (holder == null
        || holder.isFileModule()
        || holder.line() > newBefore[start]
        || !holder.file().path().equals(items.getFirst().file().path())) {
      return "";
    }
    String line = source.line(holder.line());
    return rows.subList(0, start).contains(new DiffRows.Row('+', line)) ? "" : " " + line.strip();
  }

  private static String range(int[] before, int start, int end) {
    int count = before[end] - before[start];
    return (before[start] + (count == 0 ? 0 : 1)) + "," + count;
  }
}

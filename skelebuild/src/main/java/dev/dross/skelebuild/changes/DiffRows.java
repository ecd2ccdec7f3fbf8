package dev.dross.skelebuild.changes;

import dev.dross.engine.git.Hunk;
import dev.dross.engine.git.LineDiff;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A whole file as the rows of a diff: every line of its new text, with the removed ones in between.
 */
final class DiffRows {
  /** How far a run of changed lines is tried in either direction. */
  private static final int SLIDE = 30;

  final List<Row> rows = new ArrayList<>();

  /** {@code sign} is a space, a plus or a minus. */
  record Row(char sign, String text) {
    boolean isChanged() {
      return sign != ' ';
    }
  }

  private DiffRows() {}

  /** Empty if the hunks are not of this text, as with a file that goes through a filter. */
  static Optional<DiffRows> of(List<Hunk> hunks, List<String> newLines) {
    DiffRows all = new DiffRows();
    int next = 0;
    for (Hunk hunk : hunks) {
      Iterator<String> changed =
          hunk.text()
              .lines()
              .filter(line -> line.startsWith("+") || line.startsWith("-"))
              .iterator();
      for (LineDiff.Change change : hunk.changes()) {
        if (change.newEnd() > newLines.size()) {
          return Optional.empty();
        }
        newLines.subList(next, change.newStart()).forEach(line -> all.rows.add(new Row(' ', line)));
        for (int left = change.oldEnd() - change.oldStart(); left > 0; left--) {
          all.rows.add(new Row('-', changed.next().substring(1)));
        }
        for (next = change.newStart(); next < change.newEnd(); next++) {
          if (!changed.next().substring(1).equals(newLines.get(next))) {
            return Optional.empty();
          }
          all.rows.add(new Row('+', newLines.get(next)));
        }
      }
    }
    newLines.subList(next, newLines.size()).forEach(line -> all.rows.add(new Row(' ', line)));
    return Optional.of(all);
  }

  /**
   * Lines that are only added or only removed can often be placed in several ways, as when two
   * tests both start with {@code #[test]}. This takes the way that cuts into the fewest items.
   *
   * @param cutsAnItem whether an item goes on past the end of so many lines of the new text
   */
  void alignTo(IntPredicate cutsAnItem) {
    int lines = 0;
    for (int start = 0; start < rows.size(); ) {
      char sign = rows.get(start).sign();
      int end = start + 1;
      while (sign != ' ' && end < rows.size() && rows.get(end).isChanged()) {
        end++;
      }
      boolean isPure = sign != ' ' && rows.get(end - 1).sign() == sign;
      int shift = isPure ? bestShift(start, end, lines, cutsAnItem) : 0;
      for (int at = Math.min(start, start + shift);
          shift != 0 && at < Math.max(end, end + shift);
          at++) {
        rows.set(
            at, new Row(at >= start + shift && at < end + shift ? sign : ' ', rows.get(at).text()));
      }
      end = Math.max(end, end + shift);
      lines +=
          (int)
                  rows.subList(start + Math.min(0, shift), end).stream()
                      .filter(row -> row.sign() != '-')
                      .count()
              + Math.min(0, shift);
      start = end;
    }
  }

  private int bestShift(int start, int end, int linesBefore, IntPredicate cutsAnItem) {
    int added = rows.get(start).sign() == '+' ? end - start : 0;
    IntPredicate isClean =
        shift ->
            !cutsAnItem.test(linesBefore + shift) && !cutsAnItem.test(linesBefore + shift + added);
    IntStream up =
        IntStream.rangeClosed(1, SLIDE)
            .takeWhile(by -> mayTrade(start - by, end - by))
            .map(by -> -by);
    IntStream down =
        IntStream.rangeClosed(1, SLIDE).takeWhile(by -> mayTrade(end + by - 1, start + by - 1));
    return IntStream.concat(IntStream.of(0), IntStream.concat(up, down))
        .filter(isClean)
        .findFirst()
        .orElse(0);
  }

  private boolean mayTrade(int unchanged, int changed) {
    return unchanged >= 0
        && unchanged < rows.size()
        && !rows.get(unchanged).isChanged()
        && rows.get(unchanged).text().equals(rows.get(changed).text());
  }
}

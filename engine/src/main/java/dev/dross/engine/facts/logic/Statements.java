package dev.dross.engine.facts.logic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A body's statements in source order. The head of an {@code if}, a loop, an {@code else} or an arm
 * is a statement too, and those nested in it follow it. Sizes are in lines of logic: about the
 * lines that rustfmt would give the code, worked out from its names and literals alone, so that
 * layout cannot move them.
 *
 * @param columns {@link #COLUMNS} numbers a statement; never modified
 */
public record Statements(int[] columns, Phrases phrases) {
  public static final Statements NONE = new Statements(new int[0], Phrases.NONE);

  static final int LINE = 0;
  static final int LINES = 1;
  static final int NESTED = 2;
  static final int SIZE = 3;
  static final int BULK = 4;
  static final int OPERATIONS = 5;
  static final int ROW = 6;
  static final int CALLS = 7;
  static final int WORDS = 8;
  static final int EXACT = 9;
  static final int COLUMNS = 10;

  /** A signature and a closing brace. */
  public static final int FRAME = 2;

  /** The names and literals that fit a statement's first line, and each line after it. */
  private static final int FIRST_LINE = 6;

  private static final int NEXT_LINE = 3;

  /** A statement that is longer than this is a literal or a chain, and no harder for being long. */
  private static final int LONGEST = 6;

  /** The size of a statement with so many names and literals. */
  public static int sizeOf(int words) {
    return Math.min(bulkOf(words), LONGEST);
  }

  static int bulkOf(int words) {
    return 1 + Math.max(0, words - FIRST_LINE) / NEXT_LINE;
  }

  /** The fewest names and literals that fill so many lines of one statement. */
  public static int wordsIn(int lines) {
    return FIRST_LINE + (lines - 1) * NEXT_LINE;
  }

  public int count() {
    return columns.length / COLUMNS;
  }

  /** The size of the function that has this body. */
  public int total() {
    return FRAME + size(0, count());
  }

  public int line(int at) {
    return get(at, LINE);
  }

  /** The last line of a statement and of those nested in it. */
  public int endLine(int at) {
    return line(at) + get(at, LINES);
  }

  /** The first statement after those nested in this one. */
  public int after(int at) {
    return at + 1 + get(at, NESTED);
  }

  /**
   * What it adds to its function, without those nested in it. Data counts for little or nothing.
   */
  public int size(int at) {
    return get(at, SIZE);
  }

  public int size(int from, int to) {
    int size = 0;
    for (int at = from; at < to; at++) {
      size += size(at);
    }
    return size;
  }

  /** Its size if data counted in full. */
  public int bulk(int at) {
    return get(at, BULK);
  }

  /** Its calls, branches, assignments and operators. */
  public int operations(int at) {
    return get(at, OPERATIONS);
  }

  /**
   * Whether it is a row of a table: one of many short arms, or of a list of calls to the same
   * thing.
   */
  public boolean isRow(int at) {
    return get(at, ROW) != 0;
  }

  /** A hash of its form and of the functions that it calls. */
  public int calls(int at) {
    return get(at, CALLS);
  }

  /** A hash of all but its variables and literals. */
  public int words(int at) {
    return get(at, WORDS);
  }

  /** A hash of all its tokens. */
  public int exact(int at) {
    return get(at, EXACT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Statements that
        && Arrays.equals(columns, that.columns)
        && phrases.equals(that.phrases);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(columns);
  }

  private int get(int at, int column) {
    return columns[at * COLUMNS + column];
  }
}

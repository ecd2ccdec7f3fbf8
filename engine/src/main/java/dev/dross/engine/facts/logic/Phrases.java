package dev.dross.engine.facts.logic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A body's text in source order, cut finer than its statements: also at each comma, and at each
 * link of a chain of calls. A copy that covers only a part of a long statement shows in these.
 *
 * @param columns {@link #COLUMNS} numbers a phrase; never modified
 */
public record Phrases(int[] columns) {
  public static final Phrases NONE = new Phrases(new int[0]);

  private static final int HASH = 0;
  private static final int LINE = 1;
  private static final int STATEMENT = 2;
  private static final int WORDS = 3;
  private static final int CALLS = 4;
  private static final int COLUMNS = 5;

  public int count() {
    return columns.length / COLUMNS;
  }

  /** A hash of all its tokens. */
  public int hash(int at) {
    return columns[at * COLUMNS + HASH];
  }

  public int line(int at) {
    return columns[at * COLUMNS + LINE];
  }

  /** The index of the statement that it is a part of. */
  public int statement(int at) {
    return columns[at * COLUMNS + STATEMENT];
  }

  /** How many names and literals it has. */
  public int words(int at) {
    return columns[at * COLUMNS + WORDS];
  }

  /** How many functions, methods and macros it calls. A constructor is data, and not a call. */
  public int calls(int at) {
    return columns[at * COLUMNS + CALLS];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Phrases that && Arrays.equals(columns, that.columns);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(columns);
  }

  /** Takes tokens one by one. */
  static final class Builder {
    private int[] columns = new int[16 * COLUMNS];
    private int length;
    private boolean open;

    /** Whether the next token of this statement would begin a phrase. */
    boolean isBetween(int statement) {
      return !open || columns[length - COLUMNS + STATEMENT] != statement;
    }

    void begin(int statement, int line) {
      if (length == columns.length) {
        columns = Arrays.copyOf(columns, length * 2);
      }
      columns[length + LINE] = line;
      columns[length + STATEMENT] = statement;
      length += COLUMNS;
      open = true;
    }

    void add(int tokenHash, boolean isWord, boolean isCall) {
      int last = length - COLUMNS;
      columns[last + HASH] = StatementReader.mix(columns[last + HASH], tokenHash);
      columns[last + WORDS] += isWord ? 1 : 0;
      columns[last + CALLS] += isCall ? 1 : 0;
    }

    void cut() {
      open = false;
    }

    Phrases build() {
      return new Phrases(Arrays.copyOf(columns, length));
    }
  }
}

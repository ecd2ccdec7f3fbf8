package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Line;
import java.util.List;

/** Which rows of a long content a window shows. */
public final class Scroll {
  /** The keys that {@link #press} knows, besides those for one row. */
  public static final String PAGE_KEYS = "PgUp PgDn g G";

  @Internal public static final String ARROWS = "Left Down Up Right h j k l";

  private static final int SIDE_STEP = 8;

  private int top;
  private int left;
  private int length = Integer.MAX_VALUE;
  private int window = 1;

  public int top() {
    return top;
  }

  public int length() {
    return length;
  }

  /** Learns the sizes, as they are at drawing. */
  public void measure(int contentRows, int windowRows) {
    length = contentRows;
    window = Math.max(1, windowRows);
    by(0);
  }

  /** Starts at a row of some new content. */
  public void reset(int row) {
    top = Math.max(0, row);
    left = 0;
    length = Integer.MAX_VALUE;
  }

  public void by(long rows) {
    top = Math.clamp(top + rows, 0, Math.max(0, length - window));
  }

  /** Moves as little as it takes to show a row. */
  public void reveal(int row) {
    by(row < top ? row - top : Math.max(0, row - top - window + 1));
  }

  public void press(String key) {
    switch (key) {
      case "Left", "h" -> left = Math.max(0, left - SIDE_STEP);
      case "Right", "l" -> left += SIDE_STEP;
      default -> by(step(key));
    }
  }

  /** The rows as scrolled sideways, which goes no further than the end of the longest. */
  @Internal
  public List<Line> shifted(List<Line> rows, int width) {
    int shift = left(rows.stream().mapToInt(Line::width).max().orElse(0) - width);
    return shift == 0 ? rows : rows.stream().map(row -> row.slice(shift, row.width())).toList();
  }

  /** The columns that are scrolled out to the left, once held to {@code most}. */
  @Internal
  public int left(int most) {
    left = Math.clamp(left, 0, Math.max(0, most));
    return left;
  }

  /** The rows that a movement key stands for; 0 for another key. */
  public int step(String key) {
    return switch (key) {
      case "Up", "k" -> -1;
      case "Down", "j" -> 1;
      case "PgUp" -> -Math.max(1, window - 1);
      case "PgDn" -> Math.max(1, window - 1);
      case "g", "Home" -> -length;
      case "G", "End" -> length;
      default -> 0;
    };
  }
}

package dev.dross.tui.widget;

/** Which rows of a long content a window shows. */
public final class Scroll {
  /** The keys that {@link #press} knows, besides those for one row. */
  public static final String PAGE_KEYS = "PgUp PgDn g G";

  private int top;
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
    by(step(key));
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

package dev.dross.tui.paint;

/** An area of the screen, in cells from the top left. It is never of negative size. */
public record Rect(int x, int y, int width, int height) {
  public static final Rect NONE = new Rect(0, 0, 0, 0);

  public Rect {
    width = Math.max(0, width);
    height = Math.max(0, height);
  }

  public boolean contains(int column, int row) {
    return column >= x && column < x + width && row >= y && row < y + height;
  }

  public Rect row(int index) {
    return new Rect(x, y + index, width, index >= 0 && index < height ? 1 : 0);
  }

  public Rect top(int rows) {
    return new Rect(x, y, width, Math.min(rows, height));
  }

  public Rect bottom(int rows) {
    return dropTop(Math.max(0, height - rows));
  }

  public Rect dropTop(int rows) {
    return new Rect(x, y + rows, width, height - rows);
  }

  public Rect dropBottom(int rows) {
    return new Rect(x, y, width, height - rows);
  }

  public Rect left(int columns) {
    return new Rect(x, y, Math.min(columns, width), height);
  }

  public Rect right(int columns) {
    return dropLeft(Math.max(0, width - columns));
  }

  public Rect dropLeft(int columns) {
    return new Rect(x + columns, y, width - columns, height);
  }

  public Rect dropRight(int columns) {
    return new Rect(x, y, width - columns, height);
  }

  public Rect inset(int columns, int rows) {
    return new Rect(x + columns, y + rows, width - 2 * columns, height - 2 * rows);
  }

  /** An area of at most this size in the middle. */
  public Rect centre(int columns, int rows) {
    int across = Math.min(columns, width);
    int down = Math.min(rows, height);
    return new Rect(x + (width - across) / 2, y + (height - down) / 2, across, down);
  }
}

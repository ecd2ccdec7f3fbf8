package dev.dross.engine.compiler.text;

/** A place as rustc names it: a file from the workspace's folder, and a line and column from 1. */
public record Spot(String file, int line, int column) {
  /** For code from outside the workspace, such as the inside of {@code println!}. */
  public static final Spot ELSEWHERE = new Spot("", 0, 0);

  /** Reads {@code src/lib.rs:7:42: 7:46}, or the same without its end. */
  static Spot parse(String text) {
    int end = text.lastIndexOf(": ");
    String start = end < 0 ? text : text.substring(0, end);
    int column = start.lastIndexOf(':');
    int line = start.lastIndexOf(':', column - 1);
    if (line <= 0 || start.startsWith("/")) {
      return ELSEWHERE;
    }
    try {
      return new Spot(
          start.substring(0, line),
          Integer.parseInt(start, line + 1, column, 10),
          Integer.parseInt(start, column + 1, start.length(), 10));
    } catch (NumberFormatException e) {
      return ELSEWHERE;
    }
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}

package dev.dross.engine.compiler.text;

import java.util.ArrayList;
import java.util.List;

/** Searches rustc's types and paths, outside their brackets. */
public final class Nesting {
  private Nesting() {}

  /**
   * The first place from {@code from} on where {@code wanted} stands in no bracket that opened
   * since; -1 if there is none.
   */
  public static int find(String text, String wanted, int from) {
    int depth = 0;
    for (int at = from; at < text.length() && depth >= 0; at++) {
      if (depth == 0 && text.startsWith(wanted, at) && !isArrow(text, at)) {
        return at;
      }
      char next = text.charAt(at);
      if (next == '<' || next == '(' || next == '[' || next == '{') {
        depth++;
      } else if (next == ')' || next == ']' || next == '}' || (next == '>' && !isArrow(text, at))) {
        depth--;
      }
    }
    return -1;
  }

  public static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = find(text, separator, 0); at >= 0; at = find(text, separator, start)) {
      parts.add(text.substring(start, at));
      start = at + separator.length();
    }
    parts.add(text.substring(start));
    return parts;
  }

  /**
   * A path's segments without their type arguments. {@code <impl T>} and {@code <T as Trait>} are
   * segments too.
   */
  public static List<String> segments(String path) {
    List<String> segments = new ArrayList<>();
    for (String part : split(path, "::")) {
      int arguments = part.indexOf('<');
      if (arguments != 0) {
        segments.add(
            (arguments < 0 || part.startsWith("{") ? part : part.substring(0, arguments))
                .replaceFirst("^r#", ""));
      } else if (segments.isEmpty() || part.startsWith("<impl ")) {
        segments.add(part);
      }
    }
    // At the end, `<impl Trait>` is a type argument.
    return segments.size() > 1 && segments.getLast().startsWith("<")
        ? segments.subList(0, segments.size() - 1)
        : segments;
  }

  private static boolean isArrow(String text, int at) {
    return text.charAt(at) == '>' && at > 0 && text.charAt(at - 1) == '-';
  }
}

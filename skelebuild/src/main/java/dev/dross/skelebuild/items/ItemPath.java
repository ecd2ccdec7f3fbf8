package dev.dross.skelebuild.items;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An item's path as plain segments: {@code <a::T as Tr>::f} is {@code a, T, Tr, f}. */
record ItemPath(List<String> segments) {
  static ItemPath parse(String text) {
    List<String> segments = new ArrayList<>();
    for (String part : split(text.strip().replaceFirst("\\(\\)$|!$", ""), "::")) {
      List<String> sides =
          part.startsWith("<") && part.endsWith(">")
              ? split(part.substring(1, part.length() - 1), " as ")
              : List.of();
      if (!sides.isEmpty()) {
        segments.addAll(parse(sides.getFirst().replaceFirst("^&(mut )?", "")).segments);
        sides.stream()
            .skip(1)
            .forEach(
                trait ->
                    parse(trait).segments.stream()
                        .reduce((_, last) -> last)
                        .ifPresent(segments::add));
      } else if (!part.isBlank()) {
        segments.add(part.replace(" ", "").replaceFirst("^r#", ""));
      }
    }
    return new ItemPath(List.copyOf(segments));
  }

  /** A segment without its type arguments. */
  static String base(String segment) {
    return segment.indexOf('<') > 0 ? segment.substring(0, segment.indexOf('<')) : segment;
  }

  int size() {
    return segments.size();
  }

  String first() {
    return segments.getFirst();
  }

  String last() {
    return base(segments.getLast());
  }

  /** This path with its first {@code count} segments replaced. */
  ItemPath under(ItemPath prefix, int count) {
    return new ItemPath(
        Stream.concat(prefix.segments.stream(), segments.stream().skip(count)).toList());
  }

  ItemPath without(int index) {
    return new ItemPath(
        IntStream.range(0, size()).filter(at -> at != index).mapToObj(segments::get).toList());
  }

  /** How many of the last segments agree. Type arguments count only where both have them. */
  int commonSuffix(ItemPath other) {
    int count = 0;
    while (count < Math.min(size(), other.size())) {
      String one = segments.get(size() - 1 - count);
      String two = other.segments.get(other.size() - 1 - count);
      if (!one.equals(two) && !base(one).equals(two) && !one.equals(base(two))) {
        break;
      }
      count++;
    }
    return count;
  }

  /** Splits at {@code separator} outside brackets. */
  private static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      depth +=
          "<([".indexOf(c) >= 0
              ? 1
              : ">)]".indexOf(c) >= 0 && !text.startsWith("->", at - 1) ? -1 : 0;
      if (depth == 0 && at >= start && text.startsWith(separator, at)) {
        parts.add(text.substring(start, at));
        start = at + separator.length();
      }
    }
    parts.add(text.substring(start));
    return parts;
  }
}

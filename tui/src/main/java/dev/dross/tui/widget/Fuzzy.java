package dev.dross.tui.widget;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Ranks texts by how well they hold a query's letters in order. */
final class Fuzzy {
  private Fuzzy() {}

  /** The values that match every word of the query, best first. */
  static <T> List<T> rank(List<T> values, Function<T, String> text, String query) {
    if (query.isBlank()) {
      return values;
    }
    List<String> words = List.of(query.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
    record Scored<V>(V value, long cost) {}
    return values.stream()
        .map(
            value -> {
              String lower = text.apply(value).toLowerCase(Locale.ROOT);
              return new Scored<>(value, words.stream().mapToLong(word -> cost(word, lower)).sum());
            })
        .filter(scored -> scored.cost() < Integer.MAX_VALUE)
        .sorted(Comparator.comparingLong(Scored::cost))
        .map(Scored::value)
        .toList();
  }

  /**
   * Matches from the end, where a path's own name is. Gaps cost most, then what follows the match,
   * then length.
   */
  private static int cost(String word, String text) {
    int whole = text.lastIndexOf(word);
    if (whole >= 0) {
      boolean startsName =
          whole == 0 || text.charAt(whole - 1) == ':' || text.charAt(whole - 1) == '/';
      return (startsName ? 0 : 40) + 4 * (text.length() - whole - word.length()) + text.length();
    }
    int at = text.length();
    int gaps = 0;
    for (int letter = word.length() - 1; letter >= 0; letter--) {
      int found = text.lastIndexOf(word.charAt(letter), at - 1);
      if (found < 0) {
        return Integer.MAX_VALUE;
      }
      gaps += found == at - 1 ? 0 : 1;
      at = found;
    }
    return 500 + 100 * gaps + 4 * (text.length() - at) + text.length();
  }
}

package dev.dross.engine;

import java.util.Optional;

/**
 * Fills in a template that has only {@code %s}, {@code %d} and {@code %,d}. Scoring words thousands
 * of reasons, and a formatter spends most of its time on the locale.
 */
final class PlainFormat {
  private static final int GROUP = 3;

  private PlainFormat() {}

  /** Empty if the template needs a formatter. */
  static Optional<String> of(String template, Object[] arguments) {
    StringBuilder text = new StringBuilder(template.length() * 2);
    int done = 0;
    for (Object argument : arguments) {
      int at = template.indexOf('%', done);
      boolean isWhole = argument instanceof Integer || argument instanceof Long;
      boolean isGrouped = isWhole && template.startsWith("%,d", at);
      if (!isGrouped
          && !template.startsWith("%s", at)
          && !(isWhole && template.startsWith("%d", at))) {
        return Optional.empty();
      }
      text.append(template, done, at);
      text.append(isGrouped ? grouped(argument.toString()) : String.valueOf(argument));
      done = at + (isGrouped ? "%,d" : "%s").length();
    }
    return template.indexOf('%', done) < 0
        ? Optional.of(text.append(template, done, template.length()).toString())
        : Optional.empty();
  }

  private static String grouped(String number) {
    StringBuilder digits = new StringBuilder(number);
    int first = number.startsWith("-") ? 1 : 0;
    for (int at = number.length() - GROUP; at > first; at -= GROUP) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }
}

package dev.dross.engine.optimize.agent;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.store.DecodedText;
import java.math.BigInteger;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes Rust's string literals. */
final class Literals {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "(?s)\\\\(?:u\\{([\\p{XDigit}_]+)}|x(\\p{XDigit}{2})|(\\n[ \\t\\n\\r]*)|(.))");

  private Literals() {}

  static String textOf(String literal) {
    String inside =
        DecodedText.plainLineEnds(
            literal.substring(literal.indexOf('"') + 1, literal.lastIndexOf('"')));
    return literal.startsWith("r")
        ? inside
        : ESCAPE.matcher(inside).replaceAll(escape -> Matcher.quoteReplacement(meaningOf(escape)));
  }

  static String quote(String text) {
    return '"' + escaped(text) + '"';
  }

  /** A literal for {@code text} that differs from the old one as little as it can. */
  static String rewrite(String old, String text) {
    if (old.startsWith("r")) {
      return text.codePoints().anyMatch(Literals::needsEscape)
          ? quote(text)
          : raw(text, old.indexOf('"') - 1);
    }
    String before = textOf(old);
    String longer =
        text.startsWith(before)
            ? old.substring(0, old.length() - 1) + escaped(text.substring(before.length())) + '"'
            : quote(text);
    // After a line that ends in a backslash, added blank space would be swallowed.
    return textOf(longer).equals(text) ? longer : quote(text);
  }

  private static String raw(String text, int leastHashes) {
    String hashes = "#".repeat(leastHashes);
    while (text.contains('"' + hashes)) {
      hashes += "#";
    }
    return "r" + hashes + '"' + text + '"' + hashes;
  }

  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c == '"' || c == '\\'
                    ? "\\" + Character.toString(c)
                    : needsEscape(c)
                        ? "\\u{"
                            + Integer.toHexString(
                                Character.getType(c) == Character.SURROGATE ? 0xfffd : c)
                            + "}"
                        : Character.toString(c))
        .collect(joining());
  }

  /** rustc refuses a bare carriage return, and the marks that turn the direction of text. */
  private static boolean needsEscape(int c) {
    int type = Character.getType(c);
    return c != '\n'
        && c != '\t'
        && (type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE);
  }

  private static String meaningOf(MatchResult escape) {
    if (escape.group(3) != null) {
      return "";
    }
    if (escape.group(4) == null) {
      int code =
          new BigInteger(
                  Objects.requireNonNullElse(escape.group(1), escape.group(2)).replace("_", ""), 16)
              .intValue();
      return Character.isValidCodePoint(code) ? Character.toString(code) : escape.group();
    }
    return switch (escape.group(4)) {
      case "n" -> "\n";
      case "r" -> "\r";
      case "t" -> "\t";
      case "0" -> "\0";
      default -> escape.group(4);
    };
  }
}

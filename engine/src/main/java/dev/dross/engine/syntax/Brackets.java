package dev.dross.engine.syntax;

import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the brackets of Rust text, outside strings and comments, without parsing it. */
final class Brackets {
  private static final Pattern ITEM_START =
      Pattern.compile(
          "(pub|fn|impl|struct|enum|trait|mod|use|const|static|type|async|unsafe|macro_rules)\\b|#\\[");

  private final String text;
  private final StringBuilder open = new StringBuilder();
  private int deepest;
  private boolean balanced = true;

  /** A stretch of text, and the brackets that it leaves to be closed. */
  record Piece(Span span, String closers) {}

  /** Scans {@code text}, which holds one character for each byte. */
  Brackets(String text) {
    this.text = text;
    for (int at = 0; at < text.length(); ) {
      at = step(at);
    }
    balanced &= open.isEmpty();
  }

  /** The text with its comments and the content of its strings blanked. */
  static String withoutProse(String text) {
    Brackets brackets = new Brackets(text);
    char[] code = text.toCharArray();
    for (int at = 0; at < code.length; ) {
      int next = Math.min(code.length, brackets.step(at));
      int quote = code[at] == '"' ? 1 : 0;
      if (next - at > 1 && code[at] != '\'') {
        Arrays.fill(code, at + quote, next - quote, ' ');
      }
      at = next;
    }
    return new String(code);
  }

  int depth() {
    return deepest;
  }

  boolean balanced() {
    return balanced;
  }

  /** Cuts the text before each unindented item, so that a lost bracket spoils one item at most. */
  List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    Matcher item = ITEM_START.matcher(text);
    open.setLength(0);
    int start = 0;
    for (int at = 0; at < text.length(); at = step(at)) {
      if (at > 0 && text.charAt(at - 1) == '\n' && item.region(at, text.length()).lookingAt()) {
        pieces.add(cut(start, at));
        start = at;
      }
    }
    pieces.add(cut(start, text.length()));
    return pieces;
  }

  private Piece cut(int start, int end) {
    Piece piece = new Piece(new Span(start, end), open.isEmpty() ? "" : "\n" + open.reverse());
    open.setLength(0);
    return piece;
  }

  /** Takes in the token at {@code at} and returns where the next may start. */
  private int step(int at) {
    char c = text.charAt(at);
    switch (c) {
      case '(', '[', '{' -> {
        open.append(c == '(' ? ')' : (char) (c + 2));
        deepest = Math.max(deepest, open.length());
      }
      case ')', ']', '}' -> {
        int match = open.lastIndexOf(String.valueOf(c));
        balanced &= match >= 0 && match == open.length() - 1;
        open.setLength(match >= 0 ? match : open.length());
      }
      case '"' -> {
        return afterString(at);
      }
      case '\'' -> {
        return afterCharacter(at);
      }
      case '/' -> {
        return afterComment(at);
      }
      default -> {}
    }
    return at + 1;
  }

  private int afterString(int quote) {
    int hashes = 0;
    while (text.startsWith("#", quote - hashes - 1)) {
      hashes++;
    }
    if (text.startsWith("r", quote - hashes - 1)) {
      return after("\"" + "#".repeat(hashes), quote + 1);
    }
    int at = quote + 1;
    while (at < text.length() && text.charAt(at) != '"') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }

  /** Skips {@code '('} and {@code '\''}, but only the quote of a lifetime. */
  private int afterCharacter(int quote) {
    if (text.startsWith("\\", quote + 1)) {
      return after("'", quote + 3);
    }
    int at = quote + 2;
    while (at < text.length() && (text.charAt(at) & 0xc0) == 0x80) {
      at++;
    }
    return text.startsWith("'", at) ? at + 1 : quote + 1;
  }

  private int afterComment(int slash) {
    if (text.startsWith("//", slash)) {
      return after("\n", slash);
    }
    int at = slash;
    int depth = 0;
    do {
      int change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
    } while (depth > 0 && at < text.length());
    return at;
  }

  private int after(String closer, int from) {
    int found = text.indexOf(closer, from);
    return found < 0 ? text.length() : found + closer.length();
  }
}

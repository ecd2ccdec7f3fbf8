package dev.dross.engine.syntax;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites, for the parser's eyes only, text that would derail it. Every rewrite keeps each byte's
 * offset, so the tree still points into the real text. Strings here hold one character a byte.
 */
final class Disguises {
  private static final Pattern CONFLICT = Pattern.compile("(?m)^<{7}(?: .*)?$");
  private static final Pattern OTHER_SIDE = Pattern.compile("(?m)^(={7}|\\|{7}(?: .*)?)$");
  private static final Pattern CONFLICT_END = Pattern.compile("(?m)^>{7}(?: .*)?$");

  /** Valid Rust that the grammar rejects. Group 1 is overwritten with the filler. */
  private record Gap(Pattern pattern, char filler) {
    Gap(String regex, char filler) {
      this(Pattern.compile(regex), filler);
    }
  }

  private static final String PRIMITIVE = "(?:str|char|bool|[iuf](?:8|16|32|64|128|size))";
  private static final List<Gap> GAPS =
      List.of(
          new Gap("&(raw)\\b(?!\\s+(?:const|mut)\\b)", 'x'),
          new Gap("(~)", '-'),
          new Gap("[{,]\\s*(\\d+)\\s*:(?!:)", 'x'),
          new Gap("\\]\\s*(#\\[[^\\]\\n]*\\])\\s*(?:mut )?[a-z_]\\w*\\s*:(?!:)", ' '),
          new Gap("(\\$)(?![\\w(])", '-'),
          new Gap("\\bdyn\\s+('\\w+\\s*\\+)", ' '),
          new Gap("\\b(auto)\\s+trait\\b", ' '),
          new Gap("\\b(safe)\\s+(?:fn|static)\\b", ' '),
          new Gap("\\b(unsafe)\\s+(?:static\\b|extern\\s*(?:\"[\\w-]*\"\\s*)?\\{)", ' '),
          new Gap("\\b(" + PRIMITIVE + "|try)(?:!\\s*[(\\[{]|\\s*@|\\s*:(?!:))", 'x'),
          new Gap("[{,]\\s*(" + PRIMITIVE + ")\\s*[,}]", 'x'),
          new Gap("[{,]\\s*(#\\[[^\\]\\n]*\\])\\s*(?:ref |mut )*[a-z_]\\w*\\s*[,:}]", ' '),
          new Gap("\\b(where)\\s*[{;]", ' '),
          new Gap("\\bstruct\\s+\\w+(?:<[^;{(]*>)?\\s+(where\\b[^;{]*);", ' '));

  private Disguises() {}

  /** The offset of the first merge conflict, or -1. */
  static int firstConflict(String text) {
    if (!text.contains("<<<<<<<")) {
      return -1;
    }
    Matcher start = CONFLICT.matcher(text);
    return start.find() ? start.start() : -1;
  }

  /** Blanks conflict markers and all but our side of each conflict. */
  static String ourSide(String text) {
    StringBuilder ours = new StringBuilder(text);
    Matcher start = CONFLICT.matcher(text);
    Matcher other = OTHER_SIDE.matcher(text);
    Matcher end = CONFLICT_END.matcher(text);
    int at = 0;
    while (start.find(at) && other.find(start.end()) && end.find(other.end())) {
      fill(ours, start.start(), start.end(), ' ');
      fill(ours, other.start(), end.end(), ' ');
      at = end.end();
    }
    return ours.toString();
  }

  /** Replaces each known gap in the grammar with the nearest thing that it accepts. */
  static String withoutGaps(String text) {
    StringBuilder bridged = new StringBuilder(text);
    for (Gap gap : GAPS) {
      Matcher found = gap.pattern().matcher(text);
      for (int at = 0; found.find(at); at = found.end(1)) {
        fill(bridged, found.start(1), found.end(1), gap.filler());
      }
    }
    return bridged.toString();
  }

  private static void fill(StringBuilder text, int start, int end, char filler) {
    for (int at = start; at < end; at++) {
      if (text.charAt(at) != '\n') {
        text.setCharAt(at, filler);
      }
    }
  }
}

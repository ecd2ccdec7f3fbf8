package dev.dross.engine.syntax;

import dev.dross.engine.source.Span;
import java.util.ArrayList;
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

  /**
   * Valid Rust that the grammar rejects. Group 1 is overwritten with the filler.
   *
   * @param clue text that every match holds, and that is far quicker to look for
   */
  private record Gap(String clue, Pattern pattern, char filler) {
    Gap(String clue, String regex, char filler) {
      this(clue, Pattern.compile(regex), filler);
    }
  }

  private static final String PRIMITIVE = "(?:str|char|bool|[iuf](?:8|16|32|64|128|size))";

  /** One character of a {@code where} clause, or an array type with its semicolon. */
  private static final String BOUNDS = "(?:[^;{}\\[]|\\[[^\\]]*+\\])";

  private static final List<Gap> GAPS =
      List.of(
          new Gap("&raw", "&(raw)\\b(?!\\s+(?:const|mut)\\b)", 'x'),
          new Gap("~", "(~)", '-'),
          new Gap(":", "[{,]\\s*+(\\d++)\\s*:(?!:)", 'x'),
          new Gap("#[", "\\]\\s*(#\\[[^\\]\\n]*\\])\\s*(?:mut )?[a-z_]\\w*\\s*:(?!:)", ' '),
          new Gap("$", "(\\$)(?![\\w(])", '-'),
          new Gap("dyn", "\\bdyn\\s+('\\w+\\s*\\+)", ' '),
          new Gap("auto", "\\b(auto)\\s+trait\\b", ' '),
          new Gap("safe", "\\b(safe)\\s+(?:fn|static)\\b", ' '),
          new Gap("unsafe", "\\b(unsafe)\\s+(?:static\\b|extern\\s*(?:\"[^\"]*\"\\s*)?\\{)", ' '),
          new Gap(
              "", "(?=[bcfistu])\\b(" + PRIMITIVE + "|try)(?:!\\s*[(\\[{]|\\s*@|\\s*:(?!:))", 'x'),
          new Gap("", "[{,]\\s*+(?=[bcfisu])(" + PRIMITIVE + ")\\s*[,}]", 'x'),
          new Gap("#[", "[{,]\\s*+(#\\[[^\\]\\n]*\\])\\s*(?:ref |mut )*[a-z_]\\w*\\s*[,:}]", ' '),
          new Gap("where", "\\b(where)\\s*[{;]", ' '),
          new Gap("where", "\\bstruct\\s+\\w+(?:<[^;{(]*>)?\\s+(where\\b" + BOUNDS + "*+);", ' '),
          new Gap("where", "\\b(where\\b(?=" + BOUNDS + "*?:\\s*[,{;])" + BOUNDS + "*+)[{;]", ' '),
          new Gap(":", "[<,]\\s*+(?:'\\w++|[A-Z]\\w*+)\\s*+(:)\\s*[,>]", ' '),
          new Gap("..", "[{,]\\s*+(\\.\\.)\\s*\\}", ' '),
          new Gap("-", "[<,=]\\s*+(-)\\s*\\d\\w*\\s*[>,]", ' '),
          new Gap(
              "+",
              "(?=[A-Z'>])(?:\\b[A-Z]+[a-z]\\w*+|'\\w+|>)\\s*(\\+)\\s*(?:[>,;)]|where\\b)",
              ' '),
          new Gap("f1", "\\d(_?f(?:16|128))\\b", '0'),
          new Gap("fn(", "\\bfn\\([^()]*\\)\\s*->\\s*(_)(?!\\w)", 'x'),
          new Gap("fn(", "\\bfn\\(&?(_)[,)]", 'x'),
          // Nightly syntax that the standard library is written in.
          new Gap("[const]", "(?<!!)(\\[const\\])", ' '),
          new Gap("const", "(?<!\\*)\\b(const)\\s+(?:unsafe\\s+)?(?:trait|impl)\\b", ' '),
          new Gap(
              "const",
              "(?:\\bimpl|[>:+])\\s*(const)\\s+(?![A-Z_a-z]\\w*\\s*:(?!:)|fn\\b|unsafe\\b|extern\\b|async\\b)[\\w:]",
              ' '),
          new Gap(
              "trait",
              "((?:pub(?:\\([\\w ]+\\))?\\s+)?trait\\s+\\w+(?:<[^=;{]*>)?\\s*=[^;{]*;)",
              ' '),
          new Gap("\\u{", "\\\\u\\{(\\w+)\\}", '0'));

  /** Manifest text at the top of a cargo script. */
  private static final Pattern FRONTMATTER =
      Pattern.compile(
          "(?s)\\A(?:\u00ef\u00bb\u00bf)?(?:#![^\\[\\n]*\\n)?\\s*((-{3,})[^\\n]*\\n(?:.*?\\n)?\\2)");

  private static final Pattern STATIC_REF = Pattern.compile("\\bstatic\\s+(ref)\\b");

  private static final Pattern MISPLACED =
      Pattern.compile(
          "\\s{0,80}+#!?\\[(?:[^\\[\\]]++|\\[[^\\]]*+\\])*+\\]\\s*"
              + "|,\\s*(?=\\|)|(?<=[a-z>] )\\+\\s*(?=\\{)|<>|(?<=Fn|FnMut|FnOnce)::(?=\\()|\\bfor<[^<>]*>\\s*");

  private static final Pattern NEW_STYLE_MACRO =
      Pattern.compile("(?m)^[ \\t]*(?:pub(?:\\([\\w :]+\\))?\\s+)?(macro)\\s+\\w+\\s*(?=[({])");

  private static final Pattern SPACED_MACRO_RULES = Pattern.compile("\\bmacro_rules( +)!");

  /** How far from its error a gap is first looked for. */
  private static final int REACH = 60;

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
    return withoutGapsNear(List.of(new Span(0, text.length())), text);
  }

  /** The same around some errors only, which spares most of a large file the search. */
  static String withoutGapsNear(List<Span> errors, String text) {
    StringBuilder bridged = new StringBuilder(text);
    Matcher frontmatter = FRONTMATTER.matcher(text);
    if (frontmatter.lookingAt()) {
      fill(bridged, frontmatter.start(1), frontmatter.end(1), ' ');
    }
    String code = Brackets.withoutProse(bridged.toString());
    for (Span window : around(errors, text.length())) {
      String stretch = code.substring(window.start(), window.end());
      for (Gap gap : GAPS) {
        if (!stretch.contains(gap.clue())) {
          continue;
        }
        Matcher found = gap.pattern().matcher(code).useTransparentBounds(true);
        for (int at = window.start(); found.region(at, window.end()).find(); at = found.end(1)) {
          fill(bridged, found.start(1), found.end(1), gap.filler());
        }
      }
    }
    Matcher macro = NEW_STYLE_MACRO.matcher(code);
    boolean mayHoldMacros = code.contains("macro ");
    while (mayHoldMacros && macro.find()) {
      asMacroCall(bridged, code, macro);
    }
    return code.contains("macro_rules ")
        ? SPACED_MACRO_RULES.matcher(bridged).replaceAll("macro_rules!$1")
        : bridged.toString();
  }

  /**
   * The stretches within reach of some errors, which are in source order, joined where they touch.
   */
  private static List<Span> around(List<Span> errors, int length) {
    List<Span> windows = new ArrayList<>();
    for (Span error : errors) {
      Span window =
          new Span(Math.max(0, error.start() - REACH), Math.min(length, error.end() + REACH));
      if (!windows.isEmpty() && windows.getLast().end() >= window.start()) {
        Span last = windows.removeLast();
        window = new Span(last.start(), Math.max(last.end(), window.end()));
      }
      windows.add(window);
    }
    return windows;
  }

  /**
   * Makes {@code pub macro name(..) { .. }} read as {@code name! { .. }}, whose body may hold any
   * tokens.
   */
  private static void asMacroCall(StringBuilder text, String code, Matcher macro) {
    int body = macro.end();
    for (int depth = 0; body < code.length() && (depth > 0 || code.charAt(body) != '{'); body++) {
      depth += code.charAt(body) == '(' ? 1 : code.charAt(body) == ')' ? -1 : 0;
    }
    fill(text, macro.start(), body, ' ');
    text.replace(macro.start(1), macro.start(1) + 2, "m!");
  }

  /**
   * Blanks an attribute, or a token that Rust makes optional, where an error lies in or next to it:
   * the grammar allows these in too few places.
   */
  static String withoutOdditiesAt(List<Span> errors, String text) {
    StringBuilder bridged = new StringBuilder(text);
    Matcher found = MISPLACED.matcher(Brackets.withoutProse(text));
    while (found.find()) {
      if (errors.stream()
          .anyMatch(error -> error.start() <= found.end() && found.start() <= error.end())) {
        fill(bridged, found.start(), found.end(), ' ');
      }
    }
    return bridged.toString();
  }

  /**
   * The body of a macro that holds items, with the {@code static ref} of {@code lazy_static!} made
   * plain.
   */
  static String asItems(String body) {
    return body.contains("static ref")
        ? STATIC_REF.matcher(body).replaceAll(found -> found.group().replace("ref", "   "))
        : body;
  }

  private static void fill(StringBuilder text, int start, int end, char filler) {
    for (int at = start; at < end; at++) {
      if (text.charAt(at) != '\n') {
        text.setCharAt(at, filler);
      }
    }
  }
}

package dev.dross.engine.lint.recipes;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.FileRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.lint.RustFile;
import dev.dross.engine.lint.SecretLiteral;
import dev.dross.engine.lint.Uses;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.ast.Attribute;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A long string that one module has three times or more.
 *
 * <pre>{@code
 * // before
 * a("unknown payee"); b("unknown payee"); c("unknown payee");
 * // after
 * const UNKNOWN_PAYEE: &str = "unknown payee";
 * a(UNKNOWN_PAYEE); b(UNKNOWN_PAYEE); c(UNKNOWN_PAYEE);
 * }</pre>
 */
public final class RepeatedLiteral implements FileRule {
  private static final int MIN_USES = 3;
  private static final int MIN_LENGTH = 12;
  private static final int NAME_WORDS = 4;
  private static final int QUOTED = 48;
  private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z\\d]*");

  @Override
  public About about() {
    return new About(
        "repeated_literal",
        Category.STYLE,
        2,
        "",
        "One constant keeps the copies of a text from drifting apart.",
        "a(\"unknown payee\"); b(\"unknown payee\"); c(\"unknown payee\");",
        "const UNKNOWN_PAYEE: &str = \"unknown payee\"; a(UNKNOWN_PAYEE); …");
  }

  @Override
  public void check(RustFile code, Reporter report) {
    Set<Constant> added = new HashSet<>();
    List<List<Literal>> repeats = repeats(code);
    String text = repeats.isEmpty() ? "" : ItemList.of(code.tree()).text();
    for (List<Literal> uses : repeats) {
      Literal first = uses.getFirst();
      Constant constant = new Constant(first.module(), nameFor(first.text()));
      if (constant.name().length() <= 3
          || isWordIn(text, constant.name())
          || !added.add(constant)) {
        continue;
      }
      String message = shortened(first.text()) + " is written " + uses.size() + " times";
      report.finding(first.line(), first.span(), message, extract(constant, uses));
    }
  }

  private record Constant(ItemList module, String name) {}

  /** Each group of equal strings in one module that a constant could stand for. */
  private static List<List<Literal>> repeats(RustFile code) {
    Map<String, List<Literal>> byText = new LinkedHashMap<>();
    for (Literal string : code.strings()) {
      if (isCandidate(string)) {
        byText.computeIfAbsent(string.text(), _ -> new ArrayList<>()).add(string);
      }
    }
    List<List<Literal>> repeats = new ArrayList<>();
    for (List<Literal> copies : byText.values()) {
      if (copies.size() >= MIN_USES
          && !copies.getFirst().text().contains("\n")
          && copies.stream().noneMatch(SecretLiteral::isOne)) {
        repeats.addAll(byModule(copies));
      }
    }
    return repeats;
  }

  private static boolean isCandidate(Literal string) {
    return string.span().length() >= MIN_LENGTH + 2
        && string.startsWith("\"")
        && !(string.parent() instanceof MacroCall.Tokens);
  }

  private static List<List<Literal>> byModule(List<Literal> copies) {
    return copies.stream()
        .filter(RepeatedLiteral::isValue)
        .collect(Collectors.groupingBy(Literal::module, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(uses -> uses.size() >= MIN_USES)
        .toList();
  }

  private static boolean isValue(Literal string) {
    return Flow.runsIn(string) != null
        && !isFailureMessage(string)
        && string.ancestors().noneMatch(RepeatedLiteral::needsTheLiteral);
  }

  /** It reads best in place. */
  private static boolean isFailureMessage(Literal string) {
    Node arguments = string.parent();
    return arguments != null
        && arguments.parent() instanceof Expr.MethodCall call
        && call.isNamed("expect", "context", "ok_or");
  }

  /**
   * In a pattern a name might bind; and where code may be compiled out, the constant may go unused.
   */
  private static boolean needsTheLiteral(Node around) {
    return around.role() == Role.PATTERN
        || around instanceof Attribute
        || around.kind() == Kind.FUNCTION_MODIFIERS
        || around.kind() == Kind.MACRO_ITEMS
        || around.isConditional();
  }

  private static String nameFor(String text) {
    return WORD.matcher(text.replaceAll("\\\\.|'", ""))
        .results()
        .limit(NAME_WORDS)
        .map(word -> word.group().toUpperCase(Locale.ROOT))
        .collect(Collectors.joining("_"));
  }

  private static boolean isWordIn(String text, String name) {
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      if (!isWordPart(text, at - 1) && !isWordPart(text, at + name.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWordPart(String text, int at) {
    return at >= 0 && at < text.length() && Character.isUnicodeIdentifierPart(text.charAt(at));
  }

  private static List<Edit> extract(Constant constant, List<Literal> uses) {
    List<Edit> edits = new ArrayList<>();
    for (Literal use : uses) {
      edits.add(new Edit(use.span(), constant.name()));
    }
    String item = "const " + constant.name() + ": &str = " + uses.getFirst().text() + ";";
    edits.add(Uses.afterImports(constant.module(), item));
    return edits;
  }

  private static String shortened(String text) {
    return text.length() <= QUOTED
        ? text
        : text.substring(0, text.offsetByCodePoints(0, QUOTED / 2)) + "…\"";
  }
}

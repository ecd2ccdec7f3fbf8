package dev.dross.engine.lint;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Three or more of {@code "unknown payee"} in one module become {@code const UNKNOWN_PAYEE: &str}.
 */
final class RepeatedLiteral implements Rule {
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
  public Kind kind() {
    return Kind.SOURCE_FILE;
  }

  @Override
  public void check(RustFile code, int root, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    Map<String, List<Integer>> byText = new LinkedHashMap<>();
    code.strings(
        node -> {
          if (tree.end(node) - tree.start(node) >= MIN_LENGTH + 2
              && tree.kind(tree.parent(node)) != Kind.TOKEN_TREE
              && tree.opensWith(node, "\"")) {
            byText.computeIfAbsent(tree.text(node), _ -> new ArrayList<>()).add(node);
          }
        });
    Set<String> named = new HashSet<>();
    byText.forEach(
        (text, nodes) -> {
          if (nodes.size() >= MIN_USES
              && !text.contains("\n")
              && nodes.stream().noneMatch(node -> SecretLiteral.isOne(tree, node))) {
            nodes.stream()
                .filter(node -> isValue(code, node))
                .collect(
                    Collectors.groupingBy(
                        node -> Uses.moduleOf(tree, node), LinkedHashMap::new, Collectors.toList()))
                .forEach(
                    (module, uses) -> {
                      String name =
                          WORD.matcher(text.replaceAll("\\\\.|'", ""))
                              .results()
                              .limit(NAME_WORDS)
                              .map(word -> word.group().toUpperCase(Locale.ROOT))
                              .collect(joining("_"));
                      if (uses.size() >= MIN_USES
                          && name.length() > 3
                          && !Pattern.compile("\\b" + name + "\\b").matcher(tree.text(root)).find()
                          && named.add(module + name)) {
                        List<Edit> edits =
                            new ArrayList<>(
                                uses.stream().map(use -> new Edit(tree.span(use), name)).toList());
                        edits.add(
                            Uses.afterImports(
                                tree, module, "const " + name + ": &str = " + text + ";"));
                        found.accept(
                            code.finding(
                                this,
                                uses.getFirst(),
                                uses.getFirst(),
                                (text.length() <= QUOTED
                                        ? text
                                        : text.substring(0, text.offsetByCodePoints(0, QUOTED / 2))
                                            + "…\"")
                                    + " is written "
                                    + uses.size()
                                    + " times",
                                edits));
                      }
                    });
          }
        });
  }

  /**
   * Not a pattern, where a name might bind; not a failure's message, which reads best in place; and
   * not where it may be compiled out.
   */
  private static boolean isValue(RustFile code, int literal) {
    SyntaxTree tree = code.tree();
    return code.function(literal) != SyntaxTree.NONE
        && code.method(tree.parent(tree.parent(literal)), "expect", "context", "ok_or").isEmpty()
        && code.above(literal)
            .noneMatch(
                at ->
                    tree.role(at) == Role.PATTERN
                        || tree.kind(at) == Kind.ATTRIBUTE
                        || tree.kind(at) == Kind.FUNCTION_MODIFIERS
                        || tree.kind(at) == Kind.MACRO_ITEMS
                        || !Attributes.conditions(tree, at).isEmpty());
  }
}

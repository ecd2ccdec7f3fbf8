package dev.dross.engine.optimize.agent;

import dev.dross.engine.model.Decl;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the fallbacks in one file that may only hand back what they were given. */
final class Echoes {
  private static final String VALUE = "&?[a-z_][\\w.]*";
  private static final Pattern COPY =
      Pattern.compile(
          VALUE
              + "\\.(to_string|to_owned|clone|into)\\(\\)|String::from\\("
              + VALUE
              + "\\)"
              + "|format!\\(\\s*\"[^\"{}]{0,40}\\{[\\w:?]*}[^\"{}]{0,10}\"\\s*(,\\s*"
              + VALUE
              + "\\s*)?,?\\s*\\)");
  private static final Pattern SAYS_SO = Pattern.compile("(?i)\"\\W*(echo|you (said|asked|wrote))");

  private Echoes() {}

  static Stream<Site> in(Decl module, SyntaxTree tree) {
    return IntStream.range(0, tree.size())
        .filter(
            node ->
                tree.kind(node) == Kind.CALL_EXPRESSION || tree.kind(node) == Kind.MACRO_INVOCATION)
        .filter(
            node ->
                COPY.matcher(tree.text(node)).matches()
                    && !module.innermost(tree.span(node)).isTest())
        .filter(node -> SAYS_SO.matcher(tree.text(node)).find() || isLastResort(node, tree))
        .mapToObj(
            node ->
                new Site(
                    module.file().path(),
                    tree.line(node),
                    module.innermost(tree.span(node)).name(),
                    Site.Form.ECHO,
                    tree.span(node),
                    "",
                    tree.text(node)));
  }

  private static boolean isLastResort(int node, SyntaxTree tree) {
    int outer = tree.parent(node);
    return switch (tree.grammarName(outer)) {
      case "else_clause" -> true;
      // A function's last value is a fallback only if something else was tried first.
      case "function_item" -> tree.operands(node).size() > 1;
      case "match_arm" -> tree.operands(tree.parent(outer)).getLast() == outer;
      case "arguments" -> {
        String callee = tree.text(tree.child(tree.parent(outer), Role.FUNCTION));
        yield callee.matches("(?s).*\\.(unwrap_or|unwrap_or_else)")
            || (callee.equals("Ok") && isLastResort(tree.parent(outer), tree));
      }
      case "block", "closure_expression" -> isLastResort(outer, tree);
      default -> false;
    };
  }
}

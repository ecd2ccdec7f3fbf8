package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Set;
import java.util.function.Consumer;

/** {@code width == width}. */
final class EqOp implements Rule {
  private static final Set<String> OPERATORS =
      Set.of("==", "!=", "<", ">", "<=", ">=", "&&", "||", "&", "|", "^", "-", "/");

  @Override
  public About about() {
    return new About(
        "eq_op",
        Category.CORRECTNESS,
        0,
        "eq_op",
        "An operator with the same thing on both sides is most likely a slip. To test for NaN, call `is_nan`.",
        "if a.width == a.width {",
        "if a.width == b.width {");
  }

  @Override
  public Kind kind() {
    return Kind.BINARY_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    if (code.same(node + 1, tree.child(node, Role.RIGHT))
        && code.isPlace(node + 1)
        && code.function(node) != SyntaxTree.NONE) {
      String operator = tree.text(tree.child(node, Role.OPERATOR));
      if (OPERATORS.contains(operator)) {
        found.accept(code.finding(this, node, "both sides of `" + operator + "` are the same"));
      }
    }
  }
}

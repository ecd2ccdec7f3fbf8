package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.function.Consumer;

/** {@code a = b; b = a;}. */
final class AlmostSwapped implements Rule {
  @Override
  public About about() {
    return new About(
        "almost_swapped",
        Category.CORRECTNESS,
        0,
        "almost_swapped",
        "The first assignment loses the value that the second needs.",
        "a = b; b = a;",
        "std::mem::swap(&mut a, &mut b);");
  }

  @Override
  public Kind kind() {
    return Kind.ASSIGNMENT_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    int next = tree.next(tree.parent(node));
    if (tree.kind(tree.parent(node)) != Kind.EXPRESSION_STATEMENT
        || tree.kind(next) != Kind.EXPRESSION_STATEMENT
        || tree.kind(next + 1) != Kind.ASSIGNMENT_EXPRESSION) {
      return;
    }
    int right = tree.child(node, Role.RIGHT);
    if (code.same(node + 1, tree.child(next + 1, Role.RIGHT))
        && code.same(right, next + 2)
        && !code.same(node + 1, right)
        && code.isPlace(node + 1)
        && code.isPlace(right)
        && code.function(node) != SyntaxTree.NONE) {
      found.accept(
          code.finding(
              this,
              node,
              "this does not swap `" + code.flat(node + 1) + "` and `" + code.flat(right) + "`"));
    }
  }
}

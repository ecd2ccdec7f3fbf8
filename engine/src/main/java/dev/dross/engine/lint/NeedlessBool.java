package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.function.Consumer;

/** {@code if done { true } else { false }}. */
final class NeedlessBool implements Rule {
  @Override
  public About about() {
    return new About(
        "needless_bool",
        Category.COMPLEXITY,
        0,
        "needless_bool",
        "The condition is already the value.",
        "if rows > 0 { true } else { false }",
        "rows > 0");
  }

  @Override
  public Kind kind() {
    return Kind.IF_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    int condition = tree.child(node, Role.CONDITION);
    if (isLiteral(tree, tree.child(node, Role.CONSEQUENCE))
        && isLiteral(tree, tree.child(tree.child(node, Role.ALTERNATIVE), Kind.BLOCK))
        && tree.kind(condition) != Kind.LET_CONDITION
        && tree.kind(condition) != Kind.LET_CHAIN
        && !code.hasComment(tree.start(node), tree.end(node))
        && code.function(node) != SyntaxTree.NONE) {
      found.accept(code.finding(this, node, "this `if` only picks a `bool` literal"));
    }
  }

  private static boolean isLiteral(SyntaxTree tree, int block) {
    return block != SyntaxTree.NONE
        && tree.after(block) == block + 4
        && tree.kind(block + 2) == Kind.BOOLEAN_LITERAL;
  }
}

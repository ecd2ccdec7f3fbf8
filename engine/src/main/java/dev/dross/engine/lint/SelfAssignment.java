package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.function.Consumer;

/** {@code self.x = self.x}. */
final class SelfAssignment implements Rule {
  @Override
  public About about() {
    return new About(
        "self_assignment",
        Category.CORRECTNESS,
        0,
        "self_assignment",
        "Assigning a place to itself does nothing, so another was most likely meant.",
        "self.x = self.x;",
        "self.x = other.x;");
  }

  @Override
  public Kind kind() {
    return Kind.ASSIGNMENT_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    if (code.same(node + 1, code.tree().child(node, Role.RIGHT))
        && code.isPlace(node + 1)
        && code.function(node) != SyntaxTree.NONE) {
      found.accept(code.finding(this, node, "`" + code.flat(node + 1) + "` is assigned to itself"));
    }
  }
}

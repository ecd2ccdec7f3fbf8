package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;

/** {@code if done { .. } else if done { .. }}. */
final class IfsSameCond implements Rule {
  private static final Set<Kind> MAY_DIFFER =
      EnumSet.of(
          Kind.CALL_EXPRESSION,
          Kind.MACRO_INVOCATION,
          Kind.LET_CONDITION,
          Kind.BLOCK,
          Kind.AWAIT_EXPRESSION,
          Kind.TRY_EXPRESSION);

  @Override
  public About about() {
    return new About(
        "ifs_same_cond",
        Category.CORRECTNESS,
        0,
        "ifs_same_cond",
        "A branch with the condition of the one before it can never run.",
        "if a < b { up() } else if a < b { down() }",
        "if a < b { up() } else if a > b { down() }");
  }

  @Override
  public Kind kind() {
    return Kind.ELSE_CLAUSE;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    int first = tree.child(tree.parent(node), Role.CONDITION);
    if (code.same(first, tree.child(tree.child(node, Kind.IF_EXPRESSION), Role.CONDITION))
        && code.below(first).noneMatch(at -> MAY_DIFFER.contains(tree.kind(at)))
        && code.function(node) != SyntaxTree.NONE) {
      found.accept(code.finding(this, first, "the next `else if` has this same condition"));
    }
  }
}

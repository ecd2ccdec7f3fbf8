package dev.dross.engine.lint.correctness;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Block;
import dev.dross.engine.syntax.ast.Branch;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Literal;

/**
 * An {@code if} that only picks between {@code true} and {@code false}.
 *
 * <pre>{@code
 * // before
 * if rows > 0 { true } else { false }
 * // after
 * rows > 0
 * }</pre>
 */
public final class NeedlessBool extends NodeRule<Branch.If> {
  public NeedlessBool() {
    super(Kind.IF_EXPRESSION, Branch.If.class);
  }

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
  protected void check(Branch.If branch, Reporter report) {
    Branch.Else otherwise = branch.otherwise();
    if (otherwise == null || !isJustABool(branch.then()) || !isJustABool(otherwise.body())) {
      return;
    }
    boolean binds =
        branch.condition() instanceof Expr.Let || branch.condition() instanceof Expr.LetChain;
    if (!binds && !branch.hasComment() && Flow.isRunTimeCode(branch)) {
      report.finding(branch, "this `if` only picks a `bool` literal");
    }
  }

  private static boolean isJustABool(Expr body) {
    return body instanceof Block block
        && block.tail() instanceof Literal literal
        && literal.isBoolean()
        && block.children().stream()
            .allMatch(part -> part.kind() == Kind.TOKEN || part.equals(literal));
  }
}

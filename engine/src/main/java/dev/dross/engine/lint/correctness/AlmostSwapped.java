package dev.dross.engine.lint.correctness;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Stmt;

/**
 * Two assignments that look like a swap, and lose a value.
 *
 * <pre>{@code
 * // before
 * a = b; b = a;
 * // after
 * std::mem::swap(&mut a, &mut b);
 * }</pre>
 */
public final class AlmostSwapped extends NodeRule<Expr.Assign> {
  public AlmostSwapped() {
    super(Kind.ASSIGNMENT_EXPRESSION, Expr.Assign.class);
  }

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
  protected void check(Expr.Assign first, Reporter report) {
    if (!(first.parent() instanceof Stmt.Expression statement
        && statement.next() instanceof Stmt.Expression next
        && next.expression() instanceof Expr.Assign second)) {
      return;
    }
    Expr one = first.left();
    Expr other = first.right();
    if (!one.readsLike(second.right()) || !other.readsLike(second.left()) || one.readsLike(other)) {
      return;
    }
    if (one.isPlace() && other.isPlace() && Flow.isRunTimeCode(first)) {
      report.finding(
          first, "this does not swap `" + one.flatText() + "` and `" + other.flatText() + "`");
    }
  }
}

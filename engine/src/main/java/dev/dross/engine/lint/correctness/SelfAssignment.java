package dev.dross.engine.lint.correctness;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;

/**
 * A place that is assigned to itself.
 *
 * <pre>{@code
 * // before
 * self.x = self.x;
 * // after
 * self.x = other.x;
 * }</pre>
 */
public final class SelfAssignment extends NodeRule<Expr.Assign> {
  public SelfAssignment() {
    super(Kind.ASSIGNMENT_EXPRESSION, Expr.Assign.class);
  }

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
  protected void check(Expr.Assign assign, Reporter report) {
    Expr place = assign.left();
    if (place.readsLike(assign.right()) && place.isPlace() && Flow.isRunTimeCode(assign)) {
      report.finding(assign, "`" + place.flatText() + "` is assigned to itself");
    }
  }
}

package dev.dross.engine.lint.correctness;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import java.util.Set;

/**
 * An operator with the same place on both sides.
 *
 * <pre>{@code
 * // before
 * a.width == a.width
 * // after
 * a.width == b.width
 * }</pre>
 */
public final class EqOp extends NodeRule<Expr.Binary> {
  private static final Set<String> OPERATORS =
      Set.of("==", "!=", "<", ">", "<=", ">=", "&&", "||", "&", "|", "^", "-", "/");

  public EqOp() {
    super(Kind.BINARY_EXPRESSION, Expr.Binary.class);
  }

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
  protected void check(Expr.Binary binary, Reporter report) {
    Expr left = binary.left();
    if (left.readsLike(binary.right())
        && left.isPlace()
        && OPERATORS.contains(binary.operator())
        && Flow.isRunTimeCode(binary)) {
      report.finding(binary, "both sides of `" + binary.operator() + "` are the same");
    }
  }
}

package dev.dross.engine.lint.correctness;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Branch;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import java.util.EnumSet;
import java.util.Set;

/**
 * An {@code else if} that repeats the condition before it.
 *
 * <pre>{@code
 * // before
 * if a < b { up() } else if a < b { down() }
 * // after
 * if a < b { up() } else if a > b { down() }
 * }</pre>
 */
public final class IfsSameCond extends NodeRule<Branch.Else> {
  private static final Set<Kind> MAY_DIFFER =
      EnumSet.of(
          Kind.CALL_EXPRESSION,
          Kind.MACRO_INVOCATION,
          Kind.LET_CONDITION,
          Kind.BLOCK,
          Kind.AWAIT_EXPRESSION,
          Kind.TRY_EXPRESSION);

  public IfsSameCond() {
    super(Kind.ELSE_CLAUSE, Branch.Else.class);
  }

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
  protected void check(Branch.Else otherwise, Reporter report) {
    if (!(otherwise.parent() instanceof Branch.If first
        && otherwise.body() instanceof Branch.If second)) {
      return;
    }
    Expr condition = first.condition();
    if (condition.readsLike(second.condition())
        && condition.descendants().noneMatch(part -> MAY_DIFFER.contains(part.kind()))
        && Flow.isRunTimeCode(otherwise)) {
      report.finding(condition, "the next `else if` has this same condition");
    }
  }
}

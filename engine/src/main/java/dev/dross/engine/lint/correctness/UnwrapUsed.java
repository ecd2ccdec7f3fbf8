package dev.dross.engine.lint.correctness;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Name;

/**
 * A call of {@code unwrap}, wherever it stands.
 *
 * <pre>{@code
 * // before
 * let port = text.parse().unwrap();
 * // after
 * let port = text.parse()?;
 * }</pre>
 */
public final class UnwrapUsed extends NodeRule<Name> {
  public UnwrapUsed() {
    super(Kind.FIELD_IDENTIFIER, Name.class);
  }

  @Override
  public About about() {
    return new About(
        "unwrap_used",
        Category.RESTRICTION,
        0,
        "unwrap_used",
        "`unwrap` panics without saying why. This goes by the method's name alone.",
        "let port = text.parse().unwrap();",
        "let port = text.parse()?;");
  }

  @Override
  public boolean overreaches() {
    return true;
  }

  @Override
  protected void check(Name method, Reporter report) {
    if (method.is("unwrap") && method.isFollowedBy("()")) {
      report.finding(method, "`unwrap` may panic");
    }
  }
}

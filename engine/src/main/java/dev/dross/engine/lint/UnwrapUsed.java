package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.function.Consumer;

/** {@code value.unwrap()}, wherever it stands. */
final class UnwrapUsed implements Rule {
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
  public Kind kind() {
    return Kind.FIELD_IDENTIFIER;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    if (tree.is(node, "unwrap") && node + 1 < tree.size() && tree.is(node + 1, "()")) {
      found.accept(code.finding(this, node, "`unwrap` may panic"));
    }
  }
}

package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** An expression that leaves the code around it. */
public sealed interface Jump extends Expr {
  default @Nullable String label() {
    return Views.label(this);
  }

  default @Nullable Expr value() {
    return Views.first(this, Expr.class);
  }

  /** {@code return value}. */
  record Return(SyntaxTree tree, int id) implements Jump {}

  /** {@code break 'label value}. */
  record Break(SyntaxTree tree, int id) implements Jump {}

  /** {@code continue 'label}. */
  record Continue(SyntaxTree tree, int id) implements Jump {}
}

package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** What {@code break} and {@code continue} belong to. */
public sealed interface Loop extends Expr {
  default @Nullable String label() {
    return Views.label(this);
  }

  default Block body() {
    return Views.required(this, Role.BODY, Block.class);
  }

  /** {@code for pattern in iterable { .. }}. */
  record For(SyntaxTree tree, int id) implements Loop {
    public Pat pattern() {
      return Views.required(this, Role.PATTERN, Pat.class);
    }

    public Expr iterable() {
      return Views.required(this, Role.VALUE, Expr.class);
    }
  }

  /** {@code while condition { .. }}. */
  record While(SyntaxTree tree, int id) implements Loop {
    public Expr condition() {
      return Views.required(this, Role.CONDITION, Expr.class);
    }
  }

  /** {@code loop { .. }}. */
  record Forever(SyntaxTree tree, int id) implements Loop {}
}

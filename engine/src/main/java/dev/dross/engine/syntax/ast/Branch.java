package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An expression that picks one of several ways. */
public sealed interface Branch extends Expr {
  /** {@code if condition { .. } else ..}. */
  record If(SyntaxTree tree, int id) implements Branch {
    public Expr condition() {
      return Views.required(this, Role.CONDITION, Expr.class);
    }

    public Block then() {
      return Views.required(this, Role.CONSEQUENCE, Block.class);
    }

    public @Nullable Else otherwise() {
      return Views.optional(this, Role.ALTERNATIVE, Else.class);
    }
  }

  /** {@code else { .. }} or {@code else if ..}. */
  record Else(SyntaxTree tree, int id) implements Node {
    /** A {@link Block} or an {@link If}. */
    public Expr body() {
      return Views.operand(this);
    }
  }

  /** {@code match value { arms }}. */
  record Match(SyntaxTree tree, int id) implements Branch {
    public Expr value() {
      return Views.required(this, Role.VALUE, Expr.class);
    }

    public List<Arm> arms() {
      return Views.all(Views.required(this, Role.BODY, Node.class), Arm.class);
    }
  }

  /** {@code pattern if guard => value,}, with its attributes. */
  record Arm(SyntaxTree tree, int id) implements Node {
    public Pat pattern() {
      return Objects.requireNonNull(Views.first(head(), Pat.class));
    }

    public @Nullable Expr guard() {
      return Views.optional(head(), Role.CONDITION, Expr.class);
    }

    public Expr value() {
      return Views.required(this, Role.VALUE, Expr.class);
    }

    private Node head() {
      return Views.required(this, Role.PATTERN, Node.class);
    }
  }
}

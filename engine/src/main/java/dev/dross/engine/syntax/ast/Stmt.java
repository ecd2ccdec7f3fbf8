package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** What a block holds before its tail. */
public sealed interface Stmt extends Node permits Stmt.Let, Stmt.Expression, Stmt.Empty, Item {
  /** {@code let pattern: type = value else { .. };}. */
  record Let(SyntaxTree tree, int id) implements Stmt {
    /** Without a leading {@code mut}. */
    public Pat pattern() {
      return Views.required(this, Role.PATTERN, Pat.class);
    }

    public boolean isMutable() {
      return Views.has(this, Kind.MUTABLE_SPECIFIER);
    }

    public @Nullable Type type() {
      return Views.optional(this, Role.TYPE, Type.class);
    }

    public @Nullable Expr value() {
      return Views.optional(this, Role.VALUE, Expr.class);
    }

    public @Nullable Block elseBlock() {
      return Views.optional(this, Role.ALTERNATIVE, Block.class);
    }
  }

  /** An expression with a semicolon, or one that ends in a block and needs none. */
  record Expression(SyntaxTree tree, int id) implements Stmt {
    public Expr expression() {
      return Views.operand(this);
    }

    public boolean hasSemicolon() {
      return Views.has(this, Kind.TOKEN);
    }
  }

  /** A semicolon by itself. */
  record Empty(SyntaxTree tree, int id) implements Stmt {}
}

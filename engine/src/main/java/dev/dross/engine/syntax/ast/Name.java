package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;

/** One word that names a value, a field, a type or a module; {@code self} and {@code $x} too. */
public record Name(SyntaxTree tree, int id) implements Expr, Type, Pat {
  /** Its text without {@code r#}. */
  public String identifier() {
    return tree.name(id);
  }

  /** Whether it names a field or a method. */
  public boolean isMember() {
    return kind() == Kind.FIELD_IDENTIFIER;
  }

  @Override
  public boolean isPlace() {
    return kind() == Kind.IDENTIFIER || kind() == Kind.SELF;
  }
}

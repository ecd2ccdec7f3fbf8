package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;

/** A string, character, number or {@code bool}. */
public record Literal(SyntaxTree tree, int id) implements Expr, Pat {
  public boolean isString() {
    return kind().isString();
  }

  public boolean isRaw() {
    return kind() == Kind.RAW_STRING_LITERAL;
  }

  public boolean isInteger() {
    return kind() == Kind.INTEGER_LITERAL;
  }

  public boolean isBoolean() {
    return kind() == Kind.BOOLEAN_LITERAL;
  }

  /** What is between a string's quotes, with its escapes as written. */
  public String unquoted() {
    return Attributes.unquote(text());
  }
}

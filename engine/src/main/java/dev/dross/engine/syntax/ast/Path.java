package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;

/** {@code std::fs::read}. A path of one segment is a {@link Name}. */
public record Path(SyntaxTree tree, int id) implements Expr, Type, Pat {
  /** Its last segment. */
  public Name name() {
    return Views.required(this, Role.NAME, Name.class);
  }
}

package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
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

  /** Whether it stands where a pattern binds a variable. */
  public boolean mayBind() {
    boolean inPattern =
        ancestors()
            .takeWhile(around -> !(around instanceof Block))
            .anyMatch(around -> around.role() == Role.PATTERN || around.role() == Role.PARAMETERS);
    return inPattern
        && !(parent() instanceof Path)
        && kind() != Kind.FIELD_IDENTIFIER
        && ancestors()
            .noneMatch(around -> around.role() == Role.TYPE && around.parent() instanceof Param);
  }
}

package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** {@code pattern: type}, of a function, a closure or a function type. */
public record Param(SyntaxTree tree, int id) implements Node {
  /** Without a leading {@code mut}. */
  public Pat pattern() {
    return Views.required(this, Role.PATTERN, Pat.class);
  }

  public boolean isMutable() {
    return Views.has(this, Kind.MUTABLE_SPECIFIER);
  }

  public Type type() {
    return Views.required(this, Role.TYPE, Type.class);
  }

  /** None if it belongs to anything but a function with a body. */
  public Item.@Nullable Function function() {
    Node list = parent();
    return list != null && list.parent() instanceof Item.Function function ? function : null;
  }
}

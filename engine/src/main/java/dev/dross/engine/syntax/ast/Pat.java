package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;

/**
 * A pattern. Syntax cannot tell whether a {@link Name} binds, or is a constant such as {@code
 * None}.
 */
public sealed interface Pat extends Node
    permits Pat.Wildcard,
        Pat.Tuple,
        Pat.TupleStruct,
        Pat.Other,
        Name,
        Path,
        Literal,
        Block.Marked,
        MacroCall,
        Broken {
  /** {@code _}. */
  record Wildcard(SyntaxTree tree, int id) implements Pat {}

  /** {@code (a, b)}. */
  record Tuple(SyntaxTree tree, int id) implements Pat {
    public List<Pat> fields() {
      return Views.all(this, Pat.class);
    }
  }

  /** {@code Some(value)}. */
  record TupleStruct(SyntaxTree tree, int id) implements Pat {
    public Type type() {
      return Views.required(this, Role.TYPE, Type.class);
    }

    public List<Pat> fields() {
      List<Pat> fields = Views.all(this, Pat.class);
      fields.removeIf(field -> field.role() == Role.TYPE);
      return fields;
    }
  }

  /** Any other pattern; {@link #grammarName} says which. */
  record Other(SyntaxTree tree, int id) implements Pat {}
}

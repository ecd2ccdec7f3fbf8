package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;

/** A type as it is written. */
public sealed interface Type extends Node
    permits Type.Reference, Type.Generic, Type.Other, Name, Path, MacroCall, Broken {
  /** {@code &'a mut target}. */
  record Reference(SyntaxTree tree, int id) implements Type {
    public boolean isMutable() {
      return Views.has(this, Kind.MUTABLE_SPECIFIER);
    }

    public Type target() {
      return Views.required(this, Role.TYPE, Type.class);
    }
  }

  /** {@code Vec<Row>}. */
  record Generic(SyntaxTree tree, int id) implements Type {
    public Arguments arguments() {
      return Views.required(this, Role.TYPE_ARGUMENTS, Arguments.class);
    }
  }

  /** Generic arguments with their angle brackets. */
  record Arguments(SyntaxTree tree, int id) implements Node {
    /** Types, lifetimes, constants and bindings. */
    public List<Node> all() {
      return Views.parts(this);
    }
  }

  /** Any other type; {@link #grammarName} says which. */
  record Other(SyntaxTree tree, int id) implements Type {}
}

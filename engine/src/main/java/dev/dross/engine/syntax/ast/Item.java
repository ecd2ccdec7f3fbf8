package dev.dross.engine.syntax.ast;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declaration. It is a statement too, since a block may hold one. */
public sealed interface Item extends Stmt
    permits Item.Function,
        Item.Impl,
        Item.Trait,
        Item.Mod,
        Item.Use,
        Item.ExternCrate,
        Item.Constant,
        Item.Other,
        MacroCall,
        Broken {
  /** Whether it is plain {@code pub}, unlike {@code pub(crate)}. */
  default boolean isPublic() {
    return tree().is(tree().child(id(), Kind.VISIBILITY_MODIFIER), "pub");
  }

  /** Whether it has an attribute whose path ends in this name. */
  default boolean hasAttribute(String name) {
    return Attributes.has(tree(), id(), name);
  }

  /** Whether an attribute may export or register it, as {@code #[no_mangle]} does. */
  default boolean mayBeRegistered() {
    return Attributes.mayRegister(tree(), id());
  }

  /** A function that has a body. */
  record Function(SyntaxTree tree, int id) implements Item {
    public Name name() {
      return Views.required(this, Role.NAME, Name.class);
    }

    /** Whether it is {@code const}, {@code async}, {@code unsafe} or {@code extern}. */
    public boolean hasModifier(String word) {
      return tree.text(tree.child(id, Kind.FUNCTION_MODIFIERS)).contains(word);
    }

    public boolean isGeneric() {
      return tree.child(id, Role.TYPE_PARAMETERS) != NONE;
    }

    /** Its parameters with their brackets. */
    public Node parameterList() {
      return Views.required(this, Role.PARAMETERS, Node.class);
    }

    /** Those of the form {@code pattern: type}, so not {@code &self}. */
    public List<Param> parameters() {
      return Views.all(parameterList(), Param.class);
    }

    public @Nullable Type returnType() {
      return Views.optional(this, Role.RETURN_TYPE, Type.class);
    }

    public Block body() {
      return Views.required(this, Role.BODY, Block.class);
    }

    /** Its text up to its body. */
    public String signature() {
      return tree.source().slice(start(), body().start());
    }

    /** Whether it is in a trait or an impl of one, where a signature is not its own to change. */
    public boolean isTraitMember() {
      for (Node at = parent(); at != null && !(at instanceof Function); at = at.parent()) {
        if (at instanceof Impl impl) {
          return impl.trait() != null;
        }
        if (at instanceof Trait) {
          return true;
        }
      }
      return false;
    }
  }

  /** {@code impl Type { .. }} or {@code impl Trait for Type { .. }}. */
  record Impl(SyntaxTree tree, int id) implements Item {
    public @Nullable Type trait() {
      return Views.optional(this, Role.TRAIT, Type.class);
    }
  }

  /** {@code trait Name { .. }}. */
  record Trait(SyntaxTree tree, int id) implements Item {}

  /** {@code mod name;} or {@code mod name { .. }}. */
  record Mod(SyntaxTree tree, int id) implements Item {
    public @Nullable ItemList body() {
      return Views.optional(this, Role.BODY, ItemList.class);
    }
  }

  /** {@code use target;}. */
  record Use(SyntaxTree tree, int id) implements Item {
    /** All that is between {@code use} and the semicolon. */
    public Node target() {
      return Views.required(this, Role.ARGUMENT, Node.class);
    }

    /** The entries of {@code use path::{a, b};}, and none of any other form. */
    public List<Node> listed() {
      Node list = Views.optional(target(), Role.LIST, Node.class);
      return list == null ? List.of() : Views.parts(list);
    }
  }

  /** {@code extern crate name;}. */
  record ExternCrate(SyntaxTree tree, int id) implements Item {}

  /** A {@code const} or a {@code static}. */
  record Constant(SyntaxTree tree, int id) implements Item {
    public Name name() {
      return Views.required(this, Role.NAME, Name.class);
    }
  }

  /** Any other item; {@link #kind} says which. */
  record Other(SyntaxTree tree, int id) implements Item {}
}

package dev.dross.engine.facts;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.BitSet;

/**
 * A function's own nodes: not those of items declared inside it, nor statements that only tests
 * get.
 */
record Body(SyntaxTree tree, int function, BitSet test) {
  private static final boolean[] IS_ITEM = new boolean[Kind.values().length];

  static {
    for (Kind kind : Kind.values()) {
      IS_ITEM[kind.ordinal()] =
          ItemReader.kindOf(kind) != null && kind != Kind.CONST_ITEM && kind != Kind.STATIC_ITEM;
    }
  }

  /** Whether the node and all below it belong to something else. */
  boolean excludes(int node) {
    Kind kind = tree.kind(node);
    if (kind == Kind.ATTRIBUTE_ITEM) {
      int next = tree.next(node);
      if (next != SyntaxTree.NONE && excludes(next)) {
        return true;
      }
    }
    return IS_ITEM[kind.ordinal()] || test.get(node) != test.get(function);
  }

  /** A function's block, or a constant's value, or {@link SyntaxTree#NONE}. */
  int block() {
    if (tree.kind(function) != Kind.STATIC_ITEM && tree.kind(function) != Kind.CONST_ITEM) {
      return tree.child(function, Role.BODY);
    }
    return tree.child(function, Role.VALUE);
  }
}

package dev.dross.engine.facts;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;

/** An item's declared visibility. */
public enum Visibility {
  PRIVATE,
  /** {@code pub(crate)}, {@code pub(super)} or {@code pub(in ..)}. */
  RESTRICTED,
  PUBLIC;

  static Visibility of(SyntaxTree tree, int item) {
    int modifier = tree.child(item, Kind.VISIBILITY_MODIFIER);
    if (modifier == SyntaxTree.NONE || tree.child(modifier, Kind.SELF) != SyntaxTree.NONE) {
      return PRIVATE;
    }
    return tree.is(modifier, "pub") ? PUBLIC : RESTRICTED;
  }
}

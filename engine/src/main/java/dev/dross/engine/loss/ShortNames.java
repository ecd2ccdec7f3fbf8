package dev.dross.engine.loss;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;

/** Names for use inside a sentence. */
public final class ShortNames {
  private ShortNames() {}

  /** {@code csv::read_row} or {@code Reader::next}; for a module, its path without the crate. */
  public static String of(Decl decl) {
    Decl parent = decl.parent();
    if (parent == null) {
      return decl.path();
    }
    return decl.kind() == ItemKind.MODULE
        ? decl.path().substring(decl.root().path().length() + 2)
        : parent.label() + "::" + decl.name();
  }
}

package dev.dross.engine.loss;

import dev.dross.engine.Internal;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import java.util.ArrayList;
import java.util.List;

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

  /** Every way in which an item is written in messages and on screens, the fullest first. */
  @Internal
  public static List<String> spellings(Decl decl) {
    List<String> labels = new ArrayList<>();
    for (Decl at = decl; at != null; at = at.parent()) {
      labels.addFirst(at.label());
    }
    return List.of(
        decl.path(),
        withoutTrait(decl.path()),
        of(decl),
        String.join("::", labels),
        String.join(" › ", labels),
        decl.file().path() + ":" + decl.line());
  }

  /** {@code a::Type::run} for {@code <a::Type as Trait>::run}. */
  @Internal
  public static String withoutTrait(String path) {
    return path.replaceFirst("^<(.*?) as .*>::", "$1::");
  }
}

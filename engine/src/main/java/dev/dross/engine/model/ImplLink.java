package dev.dross.engine.model;

import dev.dross.engine.facts.ItemKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the header of an {@code impl} resolves to.
 *
 * @param owner its type if the workspace declares that, or the trait of {@code impl dyn Trait}
 * @param isUnknown whether nothing at all is known of its type
 * @param traits the workspace's trait that it is for
 */
record ImplLink(@Nullable Decl owner, boolean isUnknown, List<Decl> traits) {
  static final ImplLink NONE = new ImplLink(null, false, List.of());

  /** The struct, enum or union that gains its members. */
  @Nullable Decl type() {
    return owner == null || owner.kind() == ItemKind.TRAIT ? null : owner;
  }
}

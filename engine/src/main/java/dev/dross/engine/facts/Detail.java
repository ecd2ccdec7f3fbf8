package dev.dross.engine.facts;

import java.util.List;

/** What is known about an item beyond its name and place, by kind. */
public sealed interface Detail
    permits Detail.None, Detail.Mod, Detail.Impl, Detail.Typed, Detail.Shape, FunctionFacts {
  /** Nothing more. */
  record None() implements Detail {}

  /**
   * A module.
   *
   * @param paths what its {@code #[path]} attributes name, one for each configuration
   */
  record Mod(boolean inline, List<String> paths) implements Detail {}

  /**
   * An {@code impl} block.
   *
   * @param trait {@link TypeRef#OPAQUE} for an inherent one
   * @param traitText the trait's name and arguments without its module; empty for an inherent one
   */
  record Impl(TypeRef self, String selfText, TypeRef trait, String traitText) implements Detail {}

  /** The type of a constant or static, what an alias stands for, or a trait's supertraits. */
  record Typed(TypeRef type) implements Detail {}

  /** The data of an enum, or of a struct or union as its one variant. */
  record Shape(List<Variant> variants) implements Detail {}

  /** One set of fields. */
  record Variant(String name, List<Slot> fields) {}
}

package dev.dross.engine.model;

import java.util.List;

/** A resolved type, as far as declarations alone can tell. */
public sealed interface Type {
  Type UNKNOWN = new Bounded(List.of(), false);

  /** A struct, enum or union of the workspace. */
  record Own(Decl decl) implements Type {}

  /** A type from outside, known by its last name. */
  record Foreign(String name, List<Type> arguments) implements Type {
    public Type argument(int index) {
      return index >= 0 && index < arguments.size() ? arguments.get(index) : UNKNOWN;
    }
  }

  /** A tuple. */
  record Tuple(List<Type> members) implements Type {}

  /**
   * A type known only by its traits.
   *
   * @param traits those that the workspace declares
   * @param foreign whether it has one from outside
   */
  record Bounded(List<Decl> traits, boolean foreign) implements Type {}

  static Type foreign(String name, Type... arguments) {
    return new Foreign(name, List.of(arguments));
  }
}

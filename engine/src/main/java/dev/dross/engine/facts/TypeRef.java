package dev.dross.engine.facts;

import java.util.List;

/** A type as written, not yet resolved. */
public sealed interface TypeRef {
  /** A type about which nothing is known. */
  TypeRef OPAQUE = new Bounded(List.of());

  /** The name given to references and pointers. */
  String REFERENCE = "&";

  /** The name given to slices and arrays. */
  String SLICE = "[]";

  /** A path with its type arguments. */
  record Named(List<String> path, List<TypeRef> arguments) implements TypeRef {}

  /** A tuple, or {@code ()}. */
  record Tuple(List<TypeRef> members) implements TypeRef {}

  /** A type parameter, {@code dyn} or {@code impl} type: only its traits are known. */
  record Bounded(List<Named> traits) implements TypeRef {}

  static Named named(String name, TypeRef... arguments) {
    return new Named(List.of(name), List.of(arguments));
  }
}

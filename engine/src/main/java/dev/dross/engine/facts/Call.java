package dev.dross.engine.facts;

import java.util.List;

/** A call site. */
public sealed interface Call {
  /** The name of the function or method. */
  String name();

  int line();

  /** {@code a::b::name(..)}; the path includes the name. */
  record ByPath(List<String> path, int line) implements Call {
    @Override
    public String name() {
      return path.getLast();
    }
  }

  /** {@code <T>::name(..)}, or {@code T::name(..)} on a type parameter. */
  record OnType(TypeRef type, String name, int line) implements Call {}

  /** {@code receiver.name(..)}. */
  record Method(Value receiver, String name, int line) implements Call {}
}

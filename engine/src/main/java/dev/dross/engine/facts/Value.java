package dev.dross.engine.facts;

import java.util.List;

/** Where a value comes from: enough to work out its type once other files are known. */
public sealed interface Value {
  Value UNKNOWN = new Declared(TypeRef.OPAQUE);

  /** A value whose type is written down. */
  record Declared(TypeRef type) implements Value {}

  /** A constant, a static or a variant. */
  record Named(List<String> path) implements Value {}

  /** A field of a struct or tuple. */
  record Field(Value owner, String name) implements Value {}

  /** A field that a pattern takes out of a struct or variant. */
  record Payload(List<String> variant, String name) implements Value {}

  /** The result of a call or a tuple constructor; {@code first} is its first argument. */
  record Returned(Call call, Value first) implements Value {}

  /** What an {@code Option}, a {@code Result}, a collection or an iterator holds. */
  record Content(Value holder) implements Value {}
}

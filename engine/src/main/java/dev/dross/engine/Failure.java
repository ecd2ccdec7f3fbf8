package dev.dross.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link DrossException} as scripts get it. */
public record Failure(String schema, Cause error) {
  /** {@code code} is stable; the texts are for people. */
  public record Cause(String code, String message, String hint) {}

  /** A failure that came after warnings. */
  @Internal
  public record Warned(String schema, Cause error, @Nullable List<String> warnings) {}

  /** The same document, with a {@code warnings} field if there are any. */
  @Internal
  public static Warned withWarnings(DrossException failure) {
    Failure plain = of(failure);
    return new Warned(
        plain.schema, plain.error, failure.warnings().isEmpty() ? null : failure.warnings());
  }

  public static Failure of(DrossException failure) {
    return new Failure(
        "dross.error/1", new Cause(failure.code(), failure.getMessage(), failure.hint()));
  }
}

package dev.dross.engine;

/** A {@link DrossException} as scripts get it. */
public record Failure(String schema, Cause error) {
  /** {@code code} is stable; the texts are for people. */
  public record Cause(String code, String message, String hint) {}

  public static Failure of(DrossException failure) {
    return new Failure(
        "dross.error/1", new Cause(failure.code(), failure.getMessage(), failure.hint()));
  }
}

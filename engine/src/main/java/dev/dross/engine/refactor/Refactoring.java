package dev.dross.engine.refactor;

import dev.dross.engine.cargo.Diagnostic;
import java.util.Map;

/** A change that is still being tried on the compiler, and may be written in another way. */
public interface Refactoring {
  /** The best way that is left. Throws {@link Declined} if none is. */
  Rewrite rewrite();

  /**
   * Gives up a way that the compiler or Clippy has complained of.
   *
   * @param complaints each under the name of the helper that it concerns; under the empty name if
   *     that is not known
   */
  void reconsider(Map<String, Diagnostic> complaints);
}

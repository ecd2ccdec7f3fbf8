package dev.dross.engine.lint;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import java.util.List;

/**
 * Something that a rule found, provided that its conditions hold.
 *
 * @param edits its fix; none if it would change the public API, or cannot be made well
 */
public record Finding(
    String rule,
    int line,
    Span span,
    String message,
    List<Edit> edits,
    List<Condition> conditions) {
  /** What only the whole workspace can tell. */
  public sealed interface Condition {}

  /** The function returns {@code anyhow::Result}. */
  public record ReturnsAnyhow() implements Condition {}

  /** The package depends on anyhow, whose {@code Context} the fix needs in scope. */
  public record NeedsContext() implements Condition {}

  /** The path leads out of the workspace, into one of these crates or prelude names. */
  public record ComesFrom(List<String> path, List<String> origins) implements Condition {}

  /** What the method on this line is called on is known to be {@code what}. */
  public record Receiver(String method, int line, Expected what) implements Condition {}

  /**
   * The slice that {@code iter} is called on in this line holds elements of the written {@code
   * type}.
   *
   * @param ifUnknown what to take it for where the elements' type cannot be told
   */
  public record Elements(int line, String type, boolean ifUnknown) implements Condition {}

  /** Kinds of receiver. */
  public enum Expected {
    SLICE,
    OPTION,
    HAS_IS_EMPTY,
    /** An option, or a result whose error is not known to be unfit for anyhow. */
    CONVERTIBLE
  }

  public boolean needsContext() {
    return conditions.contains(new NeedsContext());
  }
}

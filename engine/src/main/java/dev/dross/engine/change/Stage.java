package dev.dross.engine.change;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Duration;
import java.util.Locale;

/** The steps of the transaction, in order. */
public enum Stage {
  /** The plan, its paths and its sources are as they must be. */
  FRESH,
  /** The scratch copy builds as it is, and shows what it compiles. */
  BASELINE,
  CHECK,
  CLIPPY,
  TESTS,
  EVALS,
  LOSS,
  /** The originals are in the journal. */
  JOURNAL,
  /** Told once for each file written. */
  LAND,
  /** The gates again, on the real tree. */
  RECHECK,
  ROLLBACK;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Told, on the transaction's thread, how it is going. */
  public interface Listener {
    default void started(Stage stage) {}

    default void ended(Stage stage, boolean passed, Duration time) {}
  }
}

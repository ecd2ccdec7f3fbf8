package dev.dross.engine.lint;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;

/** What becomes of a lint's findings: hidden, shown, or shown and failing the run. */
public enum Level {
  ALLOW,
  WARN,
  DENY;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The level that one of rustc's words means. */
  public static Optional<Level> named(String word) {
    return switch (word) {
      case "allow", "expect" -> Optional.of(ALLOW);
      case "warn" -> Optional.of(WARN);
      case "deny", "forbid" -> Optional.of(DENY);
      default -> Optional.empty();
    };
  }
}

package dev.dross.engine.lint;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Clippy's categories, and one for security. Each lint has one, which sets its default level. */
public enum Category {
  CORRECTNESS,
  SECURITY,
  SUSPICIOUS,
  STYLE,
  COMPLEXITY,
  PERF,
  PEDANTIC,
  RESTRICTION,
  CARGO,
  NURSERY;

  private final String id = name().toLowerCase(Locale.ROOT);

  @JsonValue
  public String id() {
    return id;
  }

  public Level defaultLevel() {
    return this == CORRECTNESS ? Level.DENY : compareTo(PERF) <= 0 ? Level.WARN : Level.ALLOW;
  }

  public static Optional<Category> named(String id) {
    return Arrays.stream(values()).filter(category -> category.id.equals(id)).findFirst();
  }
}

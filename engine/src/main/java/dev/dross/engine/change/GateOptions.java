package dev.dross.engine.change;

import dev.dross.engine.store.Settings;
import java.time.Duration;
import java.util.List;

/**
 * How strict the gates are.
 *
 * @param limit for each cargo command
 */
public record GateOptions(
    boolean denyWarnings,
    boolean test,
    List<String> features,
    boolean allFeatures,
    List<Eval> evals,
    Duration limit) {
  private record Table(
      boolean denyWarnings,
      boolean test,
      List<String> features,
      boolean allFeatures,
      int timeoutSeconds) {}

  /** What {@code [gates]} in the settings asks for. */
  public static GateOptions of(Settings settings) {
    Table table =
        settings.gates().over(new Table(false, false, List.of(), false, 900), Table.class);
    return new GateOptions(
        table.denyWarnings,
        table.test,
        settings.gates().strings("features"),
        table.allFeatures,
        List.of(),
        Duration.ofSeconds(table.timeoutSeconds));
  }

  List<String> featureFlags() {
    return allFeatures
        ? List.of("--all-features")
        : features.isEmpty() ? List.of() : List.of("--features=" + String.join(",", features));
  }
}

package dev.dross.engine.change;

import dev.dross.engine.Internal;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * How strict the gates are.
 *
 * @param limit for each cargo command
 * @param otherFeatures whether the builds with all features and with none are gates too
 */
public record GateOptions(
    boolean denyWarnings,
    boolean test,
    List<String> features,
    boolean allFeatures,
    List<Eval> evals,
    Duration limit,
    boolean otherFeatures) {
  public GateOptions(
      boolean denyWarnings,
      boolean test,
      List<String> features,
      boolean allFeatures,
      List<Eval> evals,
      Duration limit) {
    this(denyWarnings, test, features, allFeatures, evals, limit, true);
  }

  private record Table(
      boolean denyWarnings,
      boolean test,
      List<String> features,
      boolean allFeatures,
      int timeoutSeconds,
      boolean otherFeatures) {}

  /** What {@code [gates]} in the settings asks for. */
  public static GateOptions of(Settings settings) {
    Table table =
        settings.gates().over(new Table(false, false, List.of(), false, 900, true), Table.class);
    return new GateOptions(
        table.denyWarnings,
        table.test,
        settings.gates().strings("features"),
        table.allFeatures,
        List.of(),
        Duration.ofSeconds(table.timeoutSeconds),
        table.otherFeatures);
  }

  /** These, and more. */
  public GateOptions stricter(boolean alsoDeny, boolean alsoTest, List<Eval> more) {
    return new GateOptions(
        denyWarnings || alsoDeny,
        test || alsoTest,
        features,
        allFeatures,
        Stream.concat(evals.stream(), more.stream()).toList(),
        limit,
        otherFeatures);
  }

  /** The same with more features on. */
  @Internal
  public GateOptions withFeatures(List<String> more, boolean all) {
    return new GateOptions(
        denyWarnings,
        test,
        Stream.concat(features.stream(), more.stream()).toList(),
        allFeatures || all,
        evals,
        limit,
        otherFeatures);
  }

  public GateOptions withTests() {
    return stricter(false, true, List.of());
  }

  /** The same, and also the tests and evals that the evidence rests on. */
  public GateOptions backedBy(Standing standing, Path root) {
    List<Eval> passed = standing.passedEvals().map(root::resolve).map(Eval::read).orElse(List.of());
    return stricter(
        false,
        standing.passed("tests"),
        passed.stream().filter(eval -> !evals.contains(eval)).toList());
  }

  @Internal
  public List<String> featureFlags() {
    return allFeatures
        ? List.of("--all-features")
        : features.isEmpty() ? List.of() : List.of("--features=" + String.join(",", features));
  }
}

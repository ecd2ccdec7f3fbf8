package dev.dross.engine.loss;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.Internal;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Overrides;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Every threshold and weight of the loss.
 *
 * @param mean "geometric" or "arithmetic": how the dimensions' scores are averaged
 */
public record Policy(
    String schema,
    String mean,
    Bloat bloat,
    Branching complexity,
    Duplication duplication,
    StateCardinality stateCardinality,
    CodeEconomy codeEconomy,
    Coupling couplingDensity,
    LintDebt lintDebt) {
  private static final String SCHEMA = "dross.policy/1";

  public static final Policy DEFAULT =
      new Policy(
          SCHEMA,
          "geometric",
          new Bloat(true, 2, 35),
          new Branching(true, 8, 15),
          new Duplication(true, 2, 6, 4),
          new StateCardinality(true, 16, 5, 2),
          new CodeEconomy(true, 4, "unearned", 3),
          new Coupling(true, 4, 10, 1),
          LintDebt.DEFAULT);

  public Policy {
    requireOneOf("schema", schema, SCHEMA);
    requireOneOf("mean", mean, "geometric", "arithmetic");
  }

  /** The defaults, under the root's settings, under the file that {@code --policy} names. */
  public static Policy of(Settings settings, Optional<Path> file) {
    Policy policy =
        settings
            .lints()
            .under("lint_debt", "levels")
            .over(settings.policy().over(DEFAULT, Policy.class), Policy.class);
    return file.map(path -> Overrides.read(path, "policy"))
        .map(all -> all.has("policy") ? all.section("policy") : all)
        .map(own -> own.over(policy, Policy.class))
        .orElse(policy);
  }

  /** Names this policy in plans and audit packets. */
  public String hash() {
    return ContentHash.of(Json.compact(this).getBytes(UTF_8));
  }

  /** The dimensions that are on. */
  public List<Dimension> dimensions() {
    return Arrays.stream(Dimension.values())
        .filter(dimension -> dimension.measure(this).enabled())
        .toList();
  }

  static void requireOneOf(String key, String value, String... choices) {
    if (!List.of(choices).contains(value)) {
      throw new IllegalArgumentException(
          "`"
              + key
              + "` must be \""
              + String.join("\" or \"", choices)
              + "\", not \""
              + value
              + "\"");
    }
  }

  /** The weighted penalty for a function's lines of logic and its cognitive complexity. */
  @Internal
  public double penaltyOfFunction(int size, int tangle) {
    return (bloat.enabled() ? bloat.weight() * bloat.penalty(size) : 0)
        + (complexity.enabled()
            ? complexity.weight() * Math.max(0, tangle - complexity.maxCognitive())
            : 0);
  }

  /** Whether no setting has touched it. */
  @SuppressWarnings("ReferenceEquality")
  boolean isDefault() {
    return this == DEFAULT;
  }
}

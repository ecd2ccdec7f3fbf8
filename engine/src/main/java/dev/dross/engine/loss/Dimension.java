package dev.dross.engine.loss;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** One way in which code is hard to maintain. */
public enum Dimension {
  BLOAT("bloat"),
  COMPLEXITY("complexity"),
  DUPLICATION("duplication"),
  STATE_CARDINALITY("state"),
  CODE_ECONOMY("economy"),
  COUPLING_DENSITY("coupling"),
  LINT_DEBT("lints");

  private final String label;

  Dimension(String label) {
    this.label = label;
  }

  /** The name in JSON, settings and flags. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The short name on screen. */
  public String label() {
    return label;
  }

  /** What a user may call it. */
  public List<String> names() {
    return List.of(id(), label);
  }

  /** Finds a dimension by its id or its label. */
  public static Dimension named(String name) {
    return Arrays.stream(values())
        .filter(dimension -> dimension.names().contains(name))
        .findFirst()
        .orElseThrow(
            () -> {
              List<String> ids = Arrays.stream(values()).map(Dimension::id).toList();
              return DrossException.input(
                  "unknown_dimension",
                  "there is no dimension `" + name + "`",
                  "did you mean `"
                      + Words.nearest(name, ids)
                      + "`? The dimensions are "
                      + String.join(", ", ids));
            });
  }

  /** The rule that measures this dimension under {@code policy}. */
  public Measure measure(Policy policy) {
    return switch (this) {
      case BLOAT -> policy.bloat();
      case COMPLEXITY -> policy.complexity();
      case DUPLICATION -> policy.duplication();
      case STATE_CARDINALITY -> policy.stateCardinality();
      case CODE_ECONOMY -> policy.codeEconomy();
      case COUPLING_DENSITY -> policy.couplingDensity();
      case LINT_DEBT -> policy.lintDebt();
    };
  }
}

package dev.dross.engine.change.structure;

import dev.dross.engine.change.GateOptions;
import java.util.Map;

/**
 * A request for structural candidates.
 *
 * @param build the features and the time limit of the builds that prove them
 * @param names the caller's own names for helpers, by the names that dross gives them
 */
public record Structural(Goal goal, GateOptions build, Map<String, String> names) {
  public Structural {
    names.values().forEach(Renaming::requireIdentifier);
  }

  public Structural(Goal goal, GateOptions build) {
    this(goal, build, Map.of());
  }

  /** Whether a plan should have nothing else. */
  public boolean isForOneFunction() {
    return !(goal instanceof Goal.Hotspots);
  }
}

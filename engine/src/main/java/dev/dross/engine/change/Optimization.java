package dev.dross.engine.change;

import java.util.List;

/**
 * The measurements behind an edit to an agent.
 *
 * @param policySha256 empty if there was no policy
 * @param model empty if there was none
 * @param ledger the record of the whole search, from the root that the agent is registered in
 */
public record Optimization(
    String agent,
    String datasetSha256,
    String policySha256,
    String scorerVersion,
    String model,
    List<HookDecision> hookDecisions,
    Scores baseline,
    Scores best,
    List<Shift> won,
    List<Shift> lost,
    String ledger) {
  /** Mean scores, from 0 to 1. */
  public record Scores(double train, double holdout) {}

  /** What one of the user's hooks said. */
  public record HookDecision(String hook, String variant, boolean allowed, String message) {}

  /** A sample that scores differently, with the agent's output before and after. */
  public record Shift(String id, boolean holdout, String input, String before, String after) {}
}

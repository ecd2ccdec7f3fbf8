package dev.dross.engine.facts;

import java.util.List;

/**
 * How hard a function's control flow is to follow.
 *
 * @param steps what each line adds to {@code cognitive}
 */
public record Complexity(int cognitive, int cyclomatic, int nesting, List<Step> steps) {
  /** A construct that adds to the cognitive complexity. */
  public record Step(int line, int cost) {}
}

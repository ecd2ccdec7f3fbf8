package dev.dross.engine.facts;

import java.util.List;

/**
 * How hard a function's control flow is to follow.
 *
 * @param steps what each line adds to {@code cognitive}
 * @param tabular the part of {@code cognitive} that lies in the short arms of a wide {@code match},
 *     where it is read one arm at a time
 * @param deepestLine where the first of the most deeply nested branches starts
 */
public record Complexity(
    int cognitive,
    int cyclomatic,
    int nesting,
    List<Step> steps,
    int tabular,
    int deepestLine,
    int deepestEndLine) {
  /** A construct that adds to the cognitive complexity. */
  public record Step(int line, int cost) {}

  public Complexity(int cognitive, int cyclomatic, int nesting, List<Step> steps) {
    this(cognitive, cyclomatic, nesting, steps, 0, 0, 0);
  }

  /** The part that is scored. */
  public int tangled() {
    return cognitive - tabular;
  }
}

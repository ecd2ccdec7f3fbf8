package dev.dross.engine.facts;

import java.util.List;

/**
 * A function's metrics. Items declared inside it are not part of it.
 *
 * @param hasBody false for a trait's required method and a foreign function
 * @param exempt whether something that dross cannot see may call it: an attribute, a macro, or a
 *     configuration that it alone serves
 * @param forwardsTo the function that its whole body passes its parameters to; empty if it does
 *     more
 */
public record FunctionFacts(
    boolean hasBody,
    boolean exempt,
    Outline outline,
    Complexity complexity,
    TypeRef returns,
    List<Slot> mutables,
    List<Call> calls,
    String forwardsTo,
    Logic logic)
    implements Detail {
  /** For a function whose size is taken to be its lines. */
  public FunctionFacts(
      boolean hasBody,
      boolean exempt,
      Outline outline,
      Complexity complexity,
      TypeRef returns,
      List<Slot> mutables,
      List<Call> calls,
      String forwardsTo) {
    this(
        hasBody,
        exempt,
        outline,
        complexity,
        returns,
        mutables,
        calls,
        forwardsTo,
        Logic.ofSize(outline.lines()));
  }

  /**
   * A function's size and structure.
   *
   * @param lines those on which one of its tokens starts, so a multi-line string counts once
   * @param fingerprint a hash of the body's syntax, names and literals aside
   * @param operations the calls, branches, assignments and operators that are not table rows
   */
  public record Outline(int lines, long fingerprint, int operations) {}
}

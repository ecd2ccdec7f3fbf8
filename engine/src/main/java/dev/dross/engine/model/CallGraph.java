package dev.dross.engine.model;

import java.util.List;
import java.util.Map;

/**
 * The calls that production code makes.
 *
 * @param edges those that reach a function of the workspace, by package and in source order
 * @param missed for each caller with any, its calls that left the workspace or stayed ambiguous
 */
public record CallGraph(List<Edge> edges, Map<Decl, Missed> missed) {
  /** One resolved call site. */
  public record Edge(Decl caller, Decl callee, int line) {}

  /** The calls of one function that give no edge. */
  public record Missed(int external, int unresolved) {}
}

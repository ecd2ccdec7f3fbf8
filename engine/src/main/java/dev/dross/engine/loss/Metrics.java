package dev.dross.engine.loss;

import dev.dross.engine.model.CallGraph;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Figures about the reported production code that are shown but not scored.
 *
 * @param files every Rust file, test and generated ones too
 * @param duplicatedFraction the functions that have a twin
 * @param overheadRatio functions for each public one
 * @param internalCalls call sites traced to a function of the workspace
 * @param externalCalls those known to leave it
 */
public record Metrics(
    long files,
    int functions,
    double duplicatedFraction,
    double overheadRatio,
    long internalCalls,
    long externalCalls,
    long unresolvedCalls) {
  static Metrics of(Assessment assessment) {
    Workspace workspace = assessment.workspace();
    Predicate<Decl> reported = decl -> assessment.reported().test(decl.file().path());
    List<Decl> functions = Charge.functions(workspace).filter(reported).toList();
    long duplicated =
        assessment.hotspots().stream()
            .filter(hotspot -> hotspot.dimension() == Dimension.DUPLICATION)
            .count();
    List<CallGraph.Missed> missed =
        workspace.calls().missed().entrySet().stream()
            .filter(entry -> reported.test(entry.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    return new Metrics(
        workspace.files().keySet().stream().filter(assessment.reported()).count(),
        functions.size(),
        (double) duplicated / Math.max(1, functions.size()),
        CodeEconomy.overhead(functions),
        workspace.calls().edges().stream().map(CallGraph.Edge::caller).filter(reported).count(),
        missed.stream().mapToLong(CallGraph.Missed::external).sum(),
        missed.stream().mapToLong(CallGraph.Missed::unresolved).sum());
  }
}

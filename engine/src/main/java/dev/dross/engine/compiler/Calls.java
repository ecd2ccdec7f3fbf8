package dev.dross.engine.compiler;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Who calls an item, and what it calls.
 *
 * @param exact whether the compiler was asked; if not, the calls are those that syntax shows
 */
public record Calls(
    String schema, String path, boolean exact, List<Row> callers, List<Row> callees) {
  /**
   * Calls that {@code for}, {@code ?} and {@code .await} make on generic values, and that nobody
   * wrote.
   */
  private static final Pattern SUGAR =
      Pattern.compile(".* as \\w+::(ops::(Try|FromResidual)|iter::IntoIterator|future::\\w+)\\b.*");

  /**
   * One call. {@code file} and {@code line} are where it is made, and {@code path} is its other
   * end.
   *
   * @param resolved false if the function that runs is only known at run time, or for each use of a
   *     generic
   * @param note why it is not a plain call
   */
  public record Row(String path, RepoPath file, int line, boolean resolved, String note) {}

  /** {@code items} have one path, as {@code cfg} alternatives do. */
  public static Calls fromSyntax(Workspace workspace, List<Decl> items) {
    List<CallSite> sites =
        workspace.calls().edges().stream()
            .map(
                edge -> {
                  boolean isOpen =
                      requireNonNull(edge.callee().parent()).kind() == ItemKind.TRAIT
                          && !edge.callee().function().hasBody();
                  return new CallSite(
                      edge.caller(),
                      new Callee(
                          edge.callee().path(),
                          isOpen ? Callee.Dispatch.TRAIT : Callee.Dispatch.DIRECT,
                          edge.callee()),
                      edge.line());
                })
            .toList();
    return of(workspace, items, sites, false);
  }

  public static Calls fromCompiler(Compiled compiled, List<Decl> items) {
    return of(compiled.workspace(), items, compiled.calls(), true);
  }

  private static Calls of(
      Workspace workspace, List<Decl> items, List<CallSite> sites, boolean exact) {
    Set<Decl> declared =
        items.stream().flatMap(item -> declarationsOf(item, workspace)).collect(toSet());
    List<Row> callers = new ArrayList<>();
    List<Row> callees = new ArrayList<>();
    for (CallSite site : sites) {
      Callee callee = site.callee();
      Decl target = callee.decl();
      boolean isOpen = !isResolved(callee);
      if (target != null && (items.contains(target) || (isOpen && declared.contains(target)))) {
        callers.add(row(site.caller().path(), site));
      }
      if (items.contains(site.caller())
          && (target != null || (isOpen && !SUGAR.matcher(callee.path()).matches()))) {
        callees.add(row(callee.shown(), site));
      }
    }
    return new Calls(
        "dross.calls/1",
        items.getFirst().path(),
        exact,
        callers.stream().distinct().toList(),
        callees.stream().distinct().toList());
  }

  /** The trait's method that an impl's stands for: a call of that may end up here. */
  private static Stream<Decl> declarationsOf(Decl item, Workspace workspace) {
    Decl block = requireNonNull(item.parent());
    return block.kind() != ItemKind.IMPL
        ? Stream.empty()
        : workspace.types().traitsOf(block).stream()
            .flatMap(trait -> trait.children().stream())
            .filter(member -> member.name().equals(item.name()));
  }

  private static boolean isResolved(Callee callee) {
    return callee.dispatch() == Callee.Dispatch.DIRECT
        || callee.dispatch() == Callee.Dispatch.VALUE;
  }

  private static Row row(String path, CallSite site) {
    return new Row(
        path,
        site.caller().file().path(),
        site.line(),
        isResolved(site.callee()),
        site.callee().dispatch().note());
  }
}

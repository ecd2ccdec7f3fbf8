package dev.dross.engine.model;

import dev.dross.engine.Workers;
import dev.dross.engine.facts.Call;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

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

  /**
   * On all cores. Each package has a resolver of its own, so the result does not depend on their
   * number.
   */
  static CallGraph of(List<Decl> decls, Supplier<CallResolver> resolvers) {
    Map<RepoPath, List<Decl>> byPackage = new LinkedHashMap<>();
    decls.forEach(
        decl -> byPackage.computeIfAbsent(decl.crate().home(), _ -> new ArrayList<>()).add(decl));
    List<Edge> edges = new ArrayList<>();
    Map<Decl, Missed> missed = new LinkedHashMap<>();
    for (CallGraph part :
        Workers.map(
            List.copyOf(byPackage.values()),
            Runtime.getRuntime().availableProcessors(),
            own -> resolve(own, resolvers.get()))) {
      edges.addAll(part.edges);
      missed.putAll(part.missed);
    }
    return new CallGraph(Collections.unmodifiableList(edges), Collections.unmodifiableMap(missed));
  }

  private static CallGraph resolve(List<Decl> decls, CallResolver resolver) {
    List<Edge> edges = new ArrayList<>();
    Map<Decl, Missed> missed = new LinkedHashMap<>();
    for (Decl caller : decls) {
      if (caller.kind() != ItemKind.FUNCTION || !caller.isProduction()) {
        continue;
      }
      int external = 0;
      int unresolved = 0;
      for (Call call : caller.function().calls()) {
        switch (resolver.resolve(call, caller)) {
          case CallResolver.Outcome.Inside(Decl callee) when !callee.isTest() ->
              edges.add(new Edge(caller, callee, call.line()));
          case CallResolver.Outcome.Outside _ -> external++;
          default -> unresolved++;
        }
      }
      if (external + unresolved > 0) {
        missed.put(caller, new Missed(external, unresolved));
      }
    }
    return new CallGraph(edges, missed);
  }
}

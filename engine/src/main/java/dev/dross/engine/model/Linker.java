package dev.dross.engine.model;

import dev.dross.engine.facts.Call;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.source.RepoPath;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Resolves the impls and the calls of a workspace, a file at a time. Each file starts with nothing
 * remembered, so its result does not depend on which others were resolved, or found in the cache.
 */
final class Linker {
  /** Stands for no declaration. */
  private static final long NO_ID = 0;

  private final List<Decl> modules;
  private final Declarations declared;
  private final LinkCache cache;
  private final int threads;
  private final Names names;
  private final Impls impls;

  /** Links the impls at once, since paths depend on them. */
  Linker(ModuleTree tree, LinkCache cache, int threads) {
    this.modules = List.copyOf(tree.byFile().values());
    this.declared = tree.declarations();
    this.cache = cache;
    this.threads = threads;
    this.names = new Names(tree.byFile());
    this.impls = new Impls(declared.blocks());
    List<long[]> results =
        cache.results(
            LinkCache.Part.IMPLS, modules, declared.topics(), threads, this::resolveImpls);
    for (int at = 0; at < modules.size(); at++) {
      readImpls(declared.of(modules.get(at)), LongBuffer.wrap(results.get(at)));
    }
    impls.gather(declared.topics());
  }

  Names names() {
    return names;
  }

  Types types() {
    return new Types(names, impls);
  }

  CallGraph calls() {
    Map<RepoPath, List<Decl>> byPackage = new LinkedHashMap<>();
    for (Decl module : modules) {
      List<Decl> own = byPackage.computeIfAbsent(module.crate().home(), _ -> new ArrayList<>());
      if (module.isProduction()) {
        own.add(module);
      }
    }
    List<Decl> callers = byPackage.values().stream().flatMap(List::stream).toList();
    List<long[]> results =
        cache.results(
            LinkCache.Part.CALLS, callers, declared.topics(), threads, this::resolveCalls);
    List<CallGraph.Edge> edges = new ArrayList<>();
    Map<Decl, CallGraph.Missed> missed = new LinkedHashMap<>();
    for (long[] result : results) {
      readCalls(result, edges, missed);
    }
    cache.settle(modules);
    return new CallGraph(Collections.unmodifiableList(edges), Collections.unmodifiableMap(missed));
  }

  /** For each impl: its owner, whether its type is unknown, a count, and so many traits. */
  private long[] resolveImpls(Decl module, Inquiry inquiry) {
    Types types = new Types(names.anew(inquiry), impls);
    LongStream.Builder out = LongStream.builder();
    for (Decl decl : declared.of(module)) {
      if (decl.kind() == ItemKind.IMPL) {
        Type self = types.self(decl);
        List<Decl> traits = types.traitsOf(decl);
        out.add(ownerOf(decl, self)).add(self.equals(Type.UNKNOWN) ? 1 : 0).add(traits.size());
        traits.forEach(trait -> out.add(trait.id()));
      }
    }
    return out.build().toArray();
  }

  private static long ownerOf(Decl impl, Type self) {
    return switch (Types.referent(self)) {
      case Type.Own own -> own.decl().id();
      case Type.Bounded bounded when !impl.isTraitBlock() && !bounded.traits().isEmpty() ->
          bounded.traits().getFirst().id();
      default -> NO_ID;
    };
  }

  private void readImpls(List<Decl> decls, LongBuffer in) {
    for (int at = 0; in.hasRemaining(); at++) {
      if (decls.get(at).kind() == ItemKind.IMPL) {
        long owner = in.get();
        boolean isUnknown = in.get() == 1;
        Decl[] traits = new Decl[(int) in.get()];
        Arrays.setAll(traits, _ -> declared.withId(in.get()));
        decls
            .get(at)
            .link(
                new ImplLink(
                    owner == NO_ID ? null : declared.withId(owner), isUnknown, List.of(traits)));
      }
    }
  }

  /**
   * For each function: itself, its external and its unresolved calls, a count, and so many callees,
   * each with its line.
   */
  private long[] resolveCalls(Decl module, Inquiry inquiry) {
    Names own = names.anew(inquiry);
    CallResolver resolver = new CallResolver(own, new Types(own, impls).withoutGuessing());
    LongStream.Builder out = LongStream.builder();
    for (Decl caller : declared.of(module)) {
      if (caller.kind() == ItemKind.FUNCTION && caller.isProduction()) {
        writeCalls(caller, resolver, out);
      }
    }
    return out.build().toArray();
  }

  private static void writeCalls(Decl caller, CallResolver resolver, LongStream.Builder out) {
    List<CallGraph.Edge> edges = new ArrayList<>();
    int external = 0;
    int unresolved = 0;
    for (Call call : caller.function().calls()) {
      switch (resolver.resolve(call, caller)) {
        case CallResolver.Outcome.Inside(Decl callee) when !callee.isTest() ->
            edges.add(new CallGraph.Edge(caller, callee, call.line()));
        case CallResolver.Outcome.Outside _ -> external++;
        default -> unresolved++;
      }
    }
    if (edges.size() + external + unresolved > 0) {
      out.add(caller.id()).add(external).add(unresolved).add(edges.size());
      edges.forEach(edge -> out.add(edge.callee().id()).add(edge.line()));
    }
  }

  private void readCalls(
      long[] in, List<CallGraph.Edge> edges, Map<Decl, CallGraph.Missed> missed) {
    int at = 0;
    while (at < in.length) {
      Decl caller = declared.withId(in[at++]);
      int external = (int) in[at++];
      int unresolved = (int) in[at++];
      if (external + unresolved > 0) {
        missed.put(caller, new CallGraph.Missed(external, unresolved));
      }
      for (long left = in[at++]; left > 0; left--) {
        edges.add(new CallGraph.Edge(caller, declared.withId(in[at++]), (int) in[at++]));
      }
    }
  }
}

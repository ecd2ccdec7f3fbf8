package dev.dross.engine.compiler;

import dev.dross.engine.Workers;
import dev.dross.engine.compiler.text.MirBody;
import dev.dross.engine.compiler.text.MirReader;
import dev.dross.engine.compiler.text.Terminator;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.CallGraph;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A workspace together with what rustc made of some of its crates. It is for one thread at a time.
 */
public final class Compiled {
  private final Workspace workspace;
  private final List<Dump> dumps;
  private final ItemIndex index;
  private final List<PlacedBody> bodies = new ArrayList<>();
  private final Map<Decl, List<PlacedBody>> byItem = new LinkedHashMap<>();
  private final Callees callees;
  private @Nullable List<CallSite> calls;
  private @Nullable List<Layout> layouts;

  public Compiled(Workspace workspace, List<Dump> dumps) {
    this.workspace = workspace;
    this.dumps = dumps;
    this.index = new ItemIndex(workspace);
    List<List<MirBody>> read =
        Workers.map(
            dumps, Runtime.getRuntime().availableProcessors(), dump -> MirReader.read(dump.mir()));
    for (int at = 0; at < dumps.size(); at++) {
      place(dumps.get(at), read.get(at));
    }
    this.callees = new Callees(workspace, index, byItem.keySet());
  }

  public Workspace workspace() {
    return workspace;
  }

  /** Whether this build has the body of a function or a constant. */
  public boolean has(Decl item) {
    return byItem.containsKey(item);
  }

  /** A function's body, and then those of its closures and async blocks. */
  public List<Body> bodiesOf(Decl item) {
    Panics panics = new Panics(SyntaxTree.parse(index.text(item.file().path())), item);
    return byItem.getOrDefault(item, List.of()).stream()
        .map(placed -> Bodies.of(placed, item, callsIn(placed, item), panics))
        .toList();
  }

  /** The calls of every item that has a body, in source order of the items. */
  public List<CallSite> calls() {
    if (calls == null) {
      calls =
          workspace.decls().stream()
              .flatMap(
                  item ->
                      byItem.getOrDefault(item, List.of()).stream()
                          .flatMap(placed -> callsIn(placed, item).stream()))
              .toList();
    }
    return calls;
  }

  /** The workspace's own types and futures, largest first. */
  public List<Layout> layouts() {
    if (layouts == null) {
      layouts = new Layouts(workspace, index, callees).in(dumps);
    }
    return layouts;
  }

  /** The exact edges of the functions in this build, and for all others those that syntax gives. */
  public CallGraph callGraph() {
    CallGraph guessed = workspace.calls();
    List<CallGraph.Edge> edges =
        new ArrayList<>(guessed.edges().stream().filter(edge -> !has(edge.caller())).toList());
    Map<Decl, CallGraph.Missed> missed = new LinkedHashMap<>(guessed.missed());
    missed.keySet().removeIf(this::has);
    for (CallSite site : calls()) {
      Decl callee = site.callee().decl();
      if (site.caller().kind() != ItemKind.FUNCTION || !site.caller().isProduction()) {
        continue;
      }
      if (callee != null) {
        edges.add(new CallGraph.Edge(site.caller(), callee, site.line()));
      } else {
        int external = site.callee().dispatch() == Callee.Dispatch.DIRECT ? 1 : 0;
        missed.merge(
            site.caller(),
            new CallGraph.Missed(external, 1 - external),
            (one, other) ->
                new CallGraph.Missed(
                    one.external() + other.external(), one.unresolved() + other.unresolved()));
      }
    }
    return new CallGraph(List.copyOf(edges), missed);
  }

  /** The functions that other code calls or names, that of macros and derives included. */
  public Set<Decl> used() {
    Set<Decl> used = new HashSet<>();
    for (PlacedBody body : bodies) {
      body.mir.blocks().stream()
          .flatMap(block -> block.statements().stream())
          .flatMap(statement -> statement.operands().stream())
          .filter(operand -> !operand.function().isEmpty())
          .flatMap(operand -> Stream.ofNullable(callees.of(operand.function(), body.root).decl()))
          .filter(callee -> !callee.equals(body.item))
          .forEach(used::add);
    }
    return used;
  }

  /** A closure comes after its function. An item that two crates compile keeps its first bodies. */
  private void place(Dump dump, List<MirBody> read) {
    Decl file = workspace.files().get(dump.rootFile());
    if (file == null) {
      return;
    }
    Map<String, Optional<Decl>> owners = new HashMap<>();
    for (MirBody body : read) {
      if (body.path().equals(body.ownerPath())) {
        owners.put(body.path(), index.declaring(body, dump.workspace()).filter(item -> !has(item)));
      }
      Decl item = owners.getOrDefault(body.ownerPath(), Optional.empty()).orElse(null);
      PlacedBody placed = new PlacedBody(body, file.root(), item, dump.workspace(), index);
      bodies.add(placed);
      if (item != null) {
        byItem.computeIfAbsent(item, _ -> new ArrayList<>()).add(placed);
      }
    }
  }

  private List<CallSite> callsIn(PlacedBody body, Decl item) {
    List<CallSite> sites = new ArrayList<>();
    for (MirBody.BasicBlock block : body.usualBlocks()) {
      String called = Terminator.of(block).callee().orElse("");
      if (!called.isEmpty()) {
        sites.add(new CallSite(item, callees.of(called, body.root), body.line(block)));
      }
      for (MirBody.Statement statement : block.statements()) {
        for (MirBody.Operand operand : statement.operands()) {
          Decl named =
              operand.function().isEmpty() || operand.function().equals(called)
                  ? null
                  : callees.of(operand.function(), body.root).decl();
          if (named != null) {
            int line = body.ownLine(operand.spot());
            sites.add(
                new CallSite(
                    item,
                    new Callee(operand.function(), Callee.Dispatch.VALUE, named),
                    line > 0 ? line : body.line(block)));
          }
        }
      }
    }
    sites.sort(Comparator.comparingInt(CallSite::line));
    return sites;
  }
}

package dev.dross.engine.compiler;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * All that the compiler says of one item, for a screen.
 *
 * @param bodies empty for a type, and for a function that is not in the build
 * @param layouts the item's own, which for an async function is its future's
 * @param types the workspace's types that its variables have
 */
public record Insight(
    Decl item,
    List<Body> bodies,
    List<Link> callers,
    List<Link> callees,
    List<Layout> layouts,
    List<Link> types) {
  /** Another item, and the line of it to show. */
  public record Link(Decl item, int line) {}

  public static Insight of(Compiled compiled, Decl item) {
    List<Body> bodies = compiled.bodiesOf(item);
    List<Link> callers = new ArrayList<>();
    Set<Link> callees = new LinkedHashSet<>();
    for (CallSite site : compiled.calls()) {
      Decl target = site.callee().decl();
      if (item.equals(target)) {
        callers.add(new Link(site.caller(), site.line()));
      }
      if (target != null && site.caller().equals(item)) {
        callees.add(new Link(target, target.line()));
      }
    }
    Set<String> names =
        bodies.stream()
            .flatMap(body -> body.locals().stream())
            .filter(Body.Local::hasName)
            .flatMap(local -> Arrays.stream(local.type().split("\\W+", -1)))
            .collect(toSet());
    Set<String> laidOut = compiled.layouts().stream().map(Layout::item).collect(toSet());
    List<Link> types =
        compiled.workspace().decls().stream()
            .filter(
                decl ->
                    decl.kind().isType()
                        && names.contains(decl.name())
                        && laidOut.contains(decl.path())
                        && decl.item().detail() instanceof Detail.Shape)
            .map(decl -> new Link(decl, decl.line()))
            .toList();
    return new Insight(
        item,
        bodies,
        callers.stream().distinct().toList(),
        List.copyOf(callees),
        compiled.layouts().stream().filter(layout -> layout.item().equals(item.path())).toList(),
        types);
  }

  /** The same for the item with this path, as near to this line as there is one. */
  public static Optional<Insight> of(Compiled compiled, String path, int line) {
    return compiled.workspace().decls().stream()
        .filter(decl -> decl.path().equals(path) && decl.kind() != ItemKind.IMPL)
        .min(Comparator.comparingInt(decl -> Math.abs(decl.line() - line)))
        .map(decl -> of(compiled, decl));
  }
}

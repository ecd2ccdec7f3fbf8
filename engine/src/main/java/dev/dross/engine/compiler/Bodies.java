package dev.dross.engine.compiler;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.compiler.text.MirBody;
import dev.dross.engine.compiler.text.Terminator;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts a body's MIR in the terms of its source. */
final class Bodies {
  /** Names that {@code .await} brings in. */
  private static final Set<String> MADE_UP = Set.of("_task_context", "__awaitee");

  private Bodies() {}

  static Body of(PlacedBody placed, Decl item, List<CallSite> calls, Panics panics) {
    MirBody mir = placed.mir;
    List<Body.Local> locals = locals(placed, panics.source());
    String inner = mir.path().substring(mir.ownerPath().length());
    int line =
        mir.locals().stream()
            .filter(local -> local.id().equals("_0"))
            .mapToInt(local -> placed.ownLine(local.spot()))
            .max()
            .orElse(0);
    return new Body(
        item.path() + inner,
        item.file().path(),
        inner.isEmpty() || line == 0 ? item.line() : line,
        locals,
        mir.blocks().stream()
            .filter(block -> !block.statements().isEmpty())
            .map(
                block ->
                    new Body.Block(
                        block.id(),
                        block.cleanup(),
                        placed.line(block),
                        block.statements().stream().map(MirBody.Statement::text).toList(),
                        Terminator.of(block).targets()))
            .toList(),
        calls.stream()
            .map(
                site -> new Body.Call(site.callee().shown(), site.line(), site.callee().dispatch()))
            .toList(),
        panics.in(placed),
        drops(placed, locals),
        mir.unread());
  }

  /** The variables, and then the temporaries. */
  private static List<Body.Local> locals(PlacedBody placed, SourceText source) {
    MirBody mir = placed.mir;
    List<Body.Local> locals = new ArrayList<>();
    for (MirBody.Variable variable : mir.variables()) {
      int line = placed.ownLine(variable.spot());
      if (line > 0
          && !MADE_UP.contains(variable.name())
          && isWritten(variable, source.line(line))) {
        locals.add(
            new Body.Local(variable.name(), mir.typeOf(variable.place()), variable.place(), line));
      }
    }
    Set<String> named = locals.stream().map(Body.Local::place).collect(toSet());
    mir.locals().stream()
        .filter(local -> !named.contains(local.id()))
        .forEach(
            local ->
                locals.add(
                    new Body.Local(
                        local.id(), local.type(), local.id(), placed.ownLine(local.spot()))));
    return locals;
  }

  /** A closure names a captured field as in {@code self__count}. */
  private static boolean isWritten(MirBody.Variable variable, String line) {
    String name = variable.name().replaceFirst("(?<=.)__.*", "");
    return Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "(?![\\w(])").matcher(line).find();
  }

  private static List<Body.Drop> drops(PlacedBody placed, List<Body.Local> locals) {
    Map<String, String> names =
        locals.stream()
            .filter(Body.Local::hasName)
            .collect(toMap(Body.Local::place, Body.Local::name, (first, _) -> first));
    return placed.usualBlocks().stream()
        .flatMap(
            block ->
                Terminator.of(block)
                    .dropped()
                    .map(
                        place ->
                            new Body.Drop(
                                placed.mir.typeOf(place),
                                placed.line(block),
                                names.getOrDefault(place, "")))
                    .stream())
        .distinct()
        .sorted(Comparator.comparingInt(Body.Drop::line))
        .toList();
  }
}

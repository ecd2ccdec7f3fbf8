package dev.dross.engine.refactor.scope;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells whether code makes a temporary whose end can be noticed, such as the guard of a lock. */
public final class Temporaries {
  private Temporaries() {}

  /** Whether one that is made in a node is still alive at the node's end. */
  public static boolean matterIn(Subject subject, int node) {
    Span span = subject.tree().span(node);
    return subject.bodies().stream()
        .flatMap(body -> body.locals().stream())
        .filter(mayBeMadeIn(subject, span))
        .anyMatch(local -> local.droppedAt() >= span.end() - 1 && Drops.isKept(subject, local));
  }

  /** MIR does not say which call of a macro made a temporary, so it may be any. */
  static Predicate<BuiltBody.Local> mayBeMadeIn(Subject subject, Span span) {
    boolean callsMacro = !MacroCalls.unknownIn(subject.tree(), subject.function(), span).isEmpty();
    return local ->
        local.name().isEmpty()
            && (span.contains(local.span()) || (callsMacro && isFromMacro(subject, local)));
  }

  private static boolean isFromMacro(Subject subject, BuiltBody.Local local) {
    return !subject.isOwn(local.span()) && !local.span().equals(BuiltBody.IN_STD);
  }

  /**
   * The text of each one in a function, or the names of the macros that may make it, without white
   * space.
   */
  public static Set<String> thatMatter(Subject subject) {
    SyntaxTree tree = subject.tree();
    List<BuiltBody.Local> kept =
        subject.bodies().stream()
            .flatMap(body -> body.locals().stream())
            .filter(local -> local.name().isEmpty() && Drops.isKept(subject, local))
            .toList();
    Stream<Span> calls =
        kept.stream().anyMatch(local -> isFromMacro(subject, local))
            ? MacroCalls.unknownIn(tree, subject.function(), tree.span(subject.function())).stream()
                .map(call -> new Span(tree.start(call), tree.end(tree.child(call, Role.MACRO)) + 1))
            : Stream.empty();
    return Stream.concat(kept.stream().map(BuiltBody.Local::span).filter(subject::isOwn), calls)
        .map(span -> tree.source().slice(span).replaceAll("\\s", ""))
        .collect(toSet());
  }
}

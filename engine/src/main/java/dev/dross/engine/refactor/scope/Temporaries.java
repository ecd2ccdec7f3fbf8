package dev.dross.engine.refactor.scope;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.source.Span;
import java.util.Set;

/** Tells whether code makes a temporary whose end can be noticed, such as the guard of a lock. */
public final class Temporaries {
  private Temporaries() {}

  /** Whether one that is made in a node is still alive at the node's end. */
  public static boolean matterIn(Subject subject, int node) {
    Span span = subject.tree().span(node);
    return subject.bodies().stream()
        .flatMap(body -> body.locals().stream())
        .anyMatch(
            local ->
                local.name().isEmpty()
                    && span.contains(local.span())
                    && local.droppedAt() >= span.end() - 1
                    && Drops.isKept(subject, local));
  }

  /** The text of each one in a function, without white space. */
  public static Set<String> thatMatter(Subject subject) {
    return subject.bodies().stream()
        .flatMap(body -> body.locals().stream())
        .filter(
            local ->
                local.name().isEmpty()
                    && subject.isOwn(local.span())
                    && Drops.isKept(subject, local))
        .map(local -> subject.tree().source().slice(local.span()).replaceAll("\\s", ""))
        .collect(toSet());
  }
}

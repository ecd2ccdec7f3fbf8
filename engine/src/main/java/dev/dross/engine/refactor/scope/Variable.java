package dev.dross.engine.refactor.scope;

import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * A parameter or a local variable, with every place that names it. Two are equal only if they are
 * the same declaration.
 */
public final class Variable {
  private final String name;
  private final int node;
  private final int declaration;
  private final int scope;
  final List<Mention> mentions = new ArrayList<>();

  /** {@code node} is a name, or the format string that holds it at {@code offset}. */
  public record Mention(int node, int offset) {}

  Variable(String name, int node, int declaration, int scope) {
    this.name = name;
    this.node = node;
    this.declaration = declaration;
    this.scope = scope;
  }

  /** As it is written, with any {@code r#}. */
  public String name() {
    return name;
  }

  /** Its name in its pattern. */
  public int node() {
    return node;
  }

  /** The {@code let}, parameter, arm, loop or condition that has the pattern. */
  public int declaration() {
    return declaration;
  }

  /** The node at whose end it goes out of scope. */
  public int scope() {
    return scope;
  }

  public boolean isSelf() {
    return name.equals("self");
  }

  public List<Mention> mentionsIn(Span span) {
    return mentions.stream()
        .filter(mention -> span.start() <= mention.offset() && mention.offset() < span.end())
        .toList();
  }

  public boolean isMentionedAfter(int offset) {
    return mentions.stream().anyMatch(mention -> mention.offset() >= offset);
  }
}

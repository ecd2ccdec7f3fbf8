package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** The {@code path(arguments)} inside {@code #[..]} or {@code #![..]}. */
public record Attribute(SyntaxTree tree, int id) implements Node {
  public Node path() {
    return Node.of(tree, tree.firstChild(id));
  }

  public MacroCall.@Nullable Tokens arguments() {
    return Views.optional(this, Role.ARGUMENTS, MacroCall.Tokens.class);
  }

  /** What it is on. */
  public @Nullable Node subject() {
    return Views.orNull(tree, Attributes.subject(tree, tree.parent(id)));
  }
}

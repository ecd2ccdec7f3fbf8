package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.Optional;

/** What a function's text shows of its variables. */
final class Locals {
  private Locals() {}

  /** Each place where the function around {@code code} binds this name. */
  static List<Node> bindings(Excerpt code, String name) {
    return code.owner()
        .nodes()
        .filter(node -> node.kind().isName() && node.text().equals(name) && isBinding(node))
        .toList();
  }

  /** The type that is written on a variable, if the function binds that name only once. */
  static Optional<String> writtenType(Excerpt code, String name) {
    List<Node> bindings = bindings(code, name);
    if (bindings.size() != 1) {
      return Optional.empty();
    }
    return Optional.ofNullable(bindings.getFirst().parent())
        .filter(at -> at.kind() == Kind.PARAMETER || at.kind() == Kind.LET_DECLARATION)
        .flatMap(declaration -> Parts.of(declaration, Role.TYPE))
        .map(Node::text);
  }

  private static boolean isBinding(Node name) {
    Node parent = name.parent();
    return (parent != null && parent.role() == Role.PARAMETERS)
        || name.ancestors().anyMatch(at -> at.role() == Role.PATTERN);
  }
}

package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Node;
import java.util.Optional;

/** The parts that nodes of many kinds share, such as a name. */
final class Parts {
  private Parts() {}

  static Optional<Node> of(Node node, Role role) {
    return node.children().stream().filter(child -> child.role() == role).findFirst();
  }

  /** Empty if it has none. */
  static String name(Node declaration) {
    return of(declaration, Role.NAME).map(Node::text).orElse("");
  }

  /** With a body or without. */
  static boolean isFunction(Node node) {
    return node.kind() == Kind.FUNCTION_ITEM || node.kind() == Kind.FUNCTION_SIGNATURE_ITEM;
  }

  static String typeName(Item.Impl impl) {
    return of(impl, Role.TYPE).map(Parts::bare).orElse("");
  }

  /** Empty for an inherent {@code impl}. */
  static String traitName(Item.Impl impl) {
    Node trait = impl.trait();
    return trait == null ? "" : bare(trait);
  }

  /** {@code Vec} for {@code std::vec::Vec<u8>}. */
  static String bare(Node path) {
    return path.text().replaceAll("(?s)(::)?<.*", "").replaceAll("(?s).*::", "").strip();
  }
}

package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Attribute;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;

/** Finds conditional compilation. */
final class Conditions {
  private Conditions() {}

  /** Whether some of this code is left out of some build. */
  static boolean within(Excerpt code) {
    return code.nodes().anyMatch(Conditions::isSwitch);
  }

  /** Whether a {@code cfg} in its own file, other than {@code cfg(test)}, may leave it out. */
  static boolean govern(Node node) {
    return node.ancestors()
        .anyMatch(
            at ->
                (at instanceof MacroCall && !at.equals(node))
                    || hasInnerCondition(at)
                    || Attributes.of(at.tree(), at.id()).stream()
                        .map(attribute -> at.tree().text(attribute))
                        .anyMatch(Conditions::selects));
  }

  /** {@code cfg!} is no switch: both of its branches are compiled. */
  private static boolean isSwitch(Node node) {
    return node.kind() == Kind.IDENTIFIER
        && node.startsWith("cfg")
        && (node.isFollowedBy("!")
            ? node.startsWith("cfg_")
            : ((node.is("cfg") || node.is("cfg_attr")) && node.isPrecededBy("["))
                || node.parent() instanceof Attribute);
  }

  private static boolean hasInnerCondition(Node node) {
    SyntaxTree tree = node.tree();
    int at = tree.firstChild(node.id());
    for (; tree.kind(at) == Kind.INNER_ATTRIBUTE_ITEM; at = tree.next(at)) {
      if (selects(tree.text(tree.child(at, Kind.ATTRIBUTE)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean selects(String attribute) {
    return attribute.matches("(?s)cfg\\s*\\((?!test\\)).*|cfg_attr\\b.*\\bpath\\s*=.*");
  }
}

package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import org.jspecify.annotations.Nullable;

/** Which function a piece of code runs in, and where its value goes. */
public final class Flow {
  private Flow() {}

  /**
   * The function whose code it is at run time: none in a constant, a {@code const fn}, broken text,
   * or a macro that may rewrite it.
   */
  public static Item.@Nullable Function runsIn(Node node) {
    Item.Function owner = null;
    for (Node at = node; at != null; at = at.parent()) {
      if (at instanceof Broken
          || (at instanceof MacroCall call && !call.path().text().contains("cfg_"))) {
        return null;
      }
      if (owner == null && (at instanceof Item.Constant || at.kind() == Kind.CONST_BLOCK)) {
        return null;
      }
      if (owner == null && at instanceof Item.Function function) {
        owner = function;
      }
    }
    return owner == null || owner.hasModifier("const") ? null : owner;
  }

  /** Whether it {@linkplain #runsIn runs in} a function. */
  public static boolean isRunTimeCode(Node node) {
    return runsIn(node) != null;
  }

  /** The function that a {@code ?} here would return from; none in a closure or an async block. */
  public static Item.@Nullable Function returnsFrom(Node node) {
    for (Node at = node; at != null && !(at instanceof Item.Function); at = at.parent()) {
      if (at instanceof Expr.Closure || (at instanceof Block.Marked block && !block.isUnsafe())) {
        return null;
      }
    }
    return runsIn(node);
  }

  /** Whether its value is the operand of a {@code return}, or what its function ends with. */
  public static boolean isReturned(Node node) {
    Node parent = node.parent();
    if (parent == null) {
      return false;
    }
    return switch (parent.kind()) {
      case RETURN_EXPRESSION, FUNCTION_ITEM -> true;
      case BLOCK -> node.isFollowedBy("}") && isReturned(parent);
      case EXPRESSION_STATEMENT -> node.next() == null && isReturned(parent);
      case MATCH_EXPRESSION -> node.role() == Role.BODY && isReturned(parent);
      case IF_EXPRESSION, ELSE_CLAUSE, MATCH_BLOCK, MATCH_ARM, UNSAFE_BLOCK ->
          node.role() != Role.CONDITION && isReturned(parent);
      default -> false;
    };
  }
}

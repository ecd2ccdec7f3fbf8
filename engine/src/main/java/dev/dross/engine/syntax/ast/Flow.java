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
    return owner(node) instanceof Item.Function function
            && (!isInMacro(node) || isInParsedArguments(node))
        ? function
        : null;
  }

  /**
   * Whether it runs in a function, or in a closure or lazy value of a constant, taking macros at
   * their word.
   */
  public static boolean isRunTimeCode(Node node) {
    return owner(node) != null;
  }

  /** Whether a macro around it may rewrite it, or use it as text. */
  public static boolean isInMacro(Node node) {
    return node.ancestors()
        .anyMatch(
            around -> around instanceof MacroCall call && !call.path().text().contains("cfg_"));
  }

  private static @Nullable Node owner(Node node) {
    Node owner = null;
    boolean inClosure = false;
    for (Node at = node; at != null; at = at.parent()) {
      inClosure |= at instanceof Expr.Closure;
      boolean isConstant = at instanceof Item.Constant || at.kind() == Kind.CONST_BLOCK;
      if (at instanceof Broken || (owner == null && isConstant && !inClosure && !isLazy(at))) {
        return null;
      }
      if (owner == null && (isConstant || at instanceof Item.Function)) {
        owner = at;
      }
    }
    return owner instanceof Item.Function function && function.hasModifier("const") ? null : owner;
  }

  private static boolean isLazy(Node constant) {
    return constant
        .ancestors()
        .anyMatch(
            around ->
                around instanceof MacroCall call
                    && call.path().text().matches(".*(lazy_static|thread_local)"));
  }

  private static boolean isInParsedArguments(Node node) {
    return node.ancestors().anyMatch(around -> around.kind() == Kind.MACRO_CODE);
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

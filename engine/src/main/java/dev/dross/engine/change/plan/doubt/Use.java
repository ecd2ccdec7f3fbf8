package dev.dross.engine.change.plan.doubt;

import dev.dross.engine.model.Decl;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;
import org.jspecify.annotations.Nullable;

/** A place that may name a function. {@code in} is the innermost declaration around it. */
record Use(Name name, Decl in) {
  String location() {
    return in.file().path() + ":" + name.line();
  }

  boolean isInMacro() {
    return name.parent() instanceof MacroCall.Tokens;
  }

  boolean isImport() {
    return name.ancestors().anyMatch(Item.Use.class::isInstance);
  }

  /** Whether arguments follow the name, here or among a macro's tokens. */
  boolean isCall() {
    Node next = name.following();
    return isInMacro() ? next != null && next.startsWith("(") : call() != null;
  }

  /** The call that it is the callee of, if that is outside any macro. */
  @Nullable Expr call() {
    Node callee = name;
    while (callee.role() != Role.FUNCTION || !isCallNode(callee.parent())) {
      Node parent = callee.parent();
      boolean isItsEnd =
          callee.role() == Role.NAME
              || callee.role() == Role.FIELD
              || callee.role() == Role.FUNCTION;
      if (parent == null || !isItsEnd) {
        return null;
      }
      callee = parent;
    }
    return (Expr) callee.parent();
  }

  private static boolean isCallNode(@Nullable Node node) {
    return node instanceof Expr.Call || node instanceof Expr.MethodCall;
  }
}

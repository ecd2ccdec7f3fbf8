package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.ast.Branch;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import java.util.Set;

/**
 * Finds temporary values, such as the guard in {@code jobs.lock().len()}. One is dropped at the end
 * of the statement or condition around it, so reshaping that code can move the drop.
 */
final class Temporaries {
  /** Standard methods that have no effect, and whose results have no destructor of their own. */
  private static final Set<String> HARMLESS =
      NameList.of(
          """
          abs as_bytes as_deref as_mut as_ref as_slice as_str bytes chars contains contains_key
          copied count display ends_with enumerate filter first is_empty is_err is_none is_ok
          is_some iter keys last len lines map max min rev split split_whitespace starts_with sum
          to_lowercase to_string to_uppercase trim trim_end trim_start values
          """);

  /** These hand their operand's value on. */
  private static final Set<Kind> WRAPPERS =
      Set.of(
          Kind.PARENTHESIZED_EXPRESSION,
          Kind.TRY_EXPRESSION,
          Kind.AWAIT_EXPRESSION,
          Kind.TUPLE_EXPRESSION,
          Kind.ARRAY_EXPRESSION,
          Kind.BLOCK,
          Kind.UNSAFE_BLOCK);

  private Temporaries() {}

  /** Whether the code may make a temporary that has a destructor. */
  static boolean in(Excerpt code, Codebase codebase) {
    if (code.isUnparsed()) {
      return !callsNothingOfNote(code, codebase);
    }
    return code.nodes().anyMatch(node -> isTemporary(node, code, codebase));
  }

  static boolean callsNothingOfNote(Excerpt code, Codebase codebase) {
    return code.calls().allMatch(name -> isHarmless(name, codebase))
        && Macros.unknownIn(code, codebase).findAny().isEmpty();
  }

  private static boolean isTemporary(Node node, Excerpt code, Codebase codebase) {
    return switch (node) {
      case MacroCall call -> !callsNothingOfNote(Excerpt.of(call), codebase);
      case Expr.MethodCall call -> !isHarmless(call.name().text(), codebase) && isHeld(call, code);
      case Expr.Call call -> isHeld(call, code);
      default -> isConstructed(node, codebase) && isHeld(node, code);
    };
  }

  /** A struct literal, or the bare name of a unit struct that has a destructor. */
  private static boolean isConstructed(Node node, Codebase codebase) {
    return node.kind() == Kind.STRUCT_EXPRESSION
        || (node.kind() == Kind.IDENTIFIER
            && Character.isUpperCase(node.text().charAt(0))
            && codebase.impls("Drop").anyMatch(impl -> node.is(Parts.typeName(impl))));
  }

  /** A method of the project's own may return anything, unless it is written to give plain data. */
  private static boolean isHarmless(String method, Codebase codebase) {
    return HARMLESS.contains(method)
        && codebase.functions(method).stream()
            .flatMap(own -> Parts.of(own, Role.RETURN_TYPE).stream())
            .allMatch(type -> type.text().matches("(?s)(Option<)?(&.*|[a-z0-9]+>?|String>?)"));
  }

  /** Whether a value is only borrowed by the code around it, rather than moved on. */
  private static boolean isHeld(Node value, Excerpt code) {
    Node parent = value.parent();
    if (parent == null || !code.span().contains(parent.span())) {
      return false;
    }
    return switch (parent) {
      case Expr.Field _, Expr.Index _, Expr.Reference _ -> true;
      case Expr.Unary unary -> unary.operator().equals("*");
      case Expr.Binary binary -> binary.operator().matches("[=!]=|[<>]=?");
      case Expr.Let _ -> true;
      // What the rewritten `match` itself looks at is handed to the method that replaces it.
      case Branch.Match match -> match.start() != code.span().start();
      default -> WRAPPERS.contains(parent.kind()) && isHeld(parent, code);
    };
  }
}

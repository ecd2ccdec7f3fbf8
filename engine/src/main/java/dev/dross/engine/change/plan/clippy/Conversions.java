package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;

/**
 * Tells a conversion that does nothing anywhere from one that does nothing here. Clippy sees
 * through aliases, so to it a {@code c_long} is an {@code i64}. Only types that are written out
 * count.
 */
final class Conversions {
  private static final String FIXED = "[iu](8|16|32|64|128|size)|f32|f64|bool|char|String";

  static final Guard TYPES_ARE_WRITTEN =
      Guard.require(
          suggestion -> dropsIntoIter(suggestion) || convertsWrittenTypes(suggestion.before()),
          "another feature or platform may need the conversion, since its types are not written out here");

  private Conversions() {}

  private static boolean dropsIntoIter(Suggestion suggestion) {
    return suggestion.removed().contains("into_iter");
  }

  private static boolean convertsWrittenTypes(Excerpt code) {
    Node conversion =
        code.nodes().filter(at -> !(at instanceof Expr.Paren)).findFirst().orElse(null);
    if (conversion instanceof Expr.Call call) {
      return call.callee().text().matches("(" + FIXED + ")::from")
          && call.arguments().stream().allMatch(value -> isFixed(value, code));
    }
    return conversion != null
        && isCastToFixed(conversion)
        && Parts.of(conversion, Role.VALUE).filter(value -> isFixed(value, code)).isPresent();
  }

  private static boolean isCastToFixed(Node node) {
    return node.kind() == Kind.TYPE_CAST_EXPRESSION
        && Parts.of(node, Role.TYPE).filter(type -> type.text().matches(FIXED)).isPresent();
  }

  private static boolean isFixed(Node value, Excerpt code) {
    return switch (value) {
      case Literal _ -> true;
      case Name name ->
          Locals.writtenType(code, name.text()).filter(type -> type.matches(FIXED)).isPresent();
      case Expr.Paren paren -> isFixed(paren.inner(), code);
      case Expr.Binary binary -> isFixed(binary.left(), code) && isFixed(binary.right(), code);
      case Expr.MethodCall call -> call.isNamed("len", "to_string");
      case MacroCall call -> call.path().is("format");
      default -> isCastToFixed(value);
    };
  }
}

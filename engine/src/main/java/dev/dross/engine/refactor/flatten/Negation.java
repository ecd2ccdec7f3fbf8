package dev.dross.engine.refactor.flatten;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Map;
import java.util.Optional;

/**
 * Writes the opposite of a condition as a person would.
 *
 * @param totallyOrdered whether all that the function compares has a total order, unlike floats
 */
record Negation(SyntaxTree tree, boolean totallyOrdered) {
  private static final Map<String, String> OPPOSITES =
      Map.of(
          "==", "!=", "!=", "==", "<", ">=", ">=", "<", ">", "<=", "<=", ">", "&&", "||", "||",
          "&&");
  private static final Map<String, String> METHODS =
      Map.of("is_some", "is_none", "is_none", "is_some", "is_ok", "is_err", "is_err", "is_ok");

  /** Empty if it would only be {@code !(..)}. */
  Optional<String> of(int condition) {
    return switch (tree.kind(condition)) {
      case PARENTHESIZED_EXPRESSION -> of(tree.operand(condition));
      case UNARY_EXPRESSION ->
          Optional.of(
              tree.opensWith(condition, "!")
                  ? tree.text(tree.operand(condition))
                  : "!" + tree.text(condition));
      case BINARY_EXPRESSION -> ofBinary(condition);
      case CALL_EXPRESSION -> Optional.of(ofCall(condition));
      case IDENTIFIER,
          FIELD_EXPRESSION,
          MACRO_INVOCATION,
          TRY_EXPRESSION,
          AWAIT_EXPRESSION,
          INDEX_EXPRESSION,
          SCOPED_IDENTIFIER ->
          Optional.of("!" + tree.text(condition));
      default -> Optional.empty();
    };
  }

  private String ofCall(int call) {
    int method = tree.child(tree.child(call, Role.FUNCTION), Role.FIELD);
    String opposite = METHODS.get(tree.text(method));
    return opposite == null
        ? "!" + tree.text(call)
        : tree.source().slice(tree.start(call), tree.start(method)) + opposite + "()";
  }

  private Optional<String> ofBinary(int binary) {
    int sign = tree.child(binary, Role.OPERATOR);
    String operator = tree.text(sign);
    int left = tree.child(binary, Role.LEFT);
    int right = tree.child(binary, Role.RIGHT);
    String opposite = OPPOSITES.get(operator);
    if (opposite == null
        || (operator.matches("[<>]=?")
            && (!totallyOrdered || tree.kind(left) == Kind.TYPE_CAST_EXPRESSION))) {
      return Optional.empty();
    }
    if (tree.text(binary).endsWith(".len() > 0") && operator.equals(">")) {
      return Optional.of(tree.text(left).replaceFirst("len\\(\\)$", "is_empty()"));
    }
    // Whether that is `== 0` or `<= 0` depends on a sign that syntax does not show.
    if (operator.equals(">") && tree.is(right, "0")) {
      return Optional.empty();
    }
    String between = gap(left, sign) + opposite + gap(sign, right);
    if (!operator.matches("&&|\\|\\|")) {
      return Optional.of(tree.text(left) + between + tree.text(right));
    }
    // Mixed operators read worse inside out.
    if (tree.text(binary).contains(opposite)) {
      return Optional.empty();
    }
    return of(left).flatMap(one -> of(right).map(other -> one + between + other));
  }

  private String gap(int before, int after) {
    return tree.source().slice(/* start= */ tree.end(before), /* end= */ tree.start(after));
  }
}

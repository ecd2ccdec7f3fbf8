package dev.dross.engine.lint;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * {@code rows.len() == 0} becomes {@code rows.is_empty()}, if its type is known to have that
 * method.
 */
final class LenZero implements Rule {
  private static final Set<String> EMPTY = Set.of("len == 0", "len < 1", "0 == len", "1 > len");
  private static final Set<String> NOT_EMPTY =
      Set.of("len != 0", "len > 0", "len >= 1", "0 != len", "0 < len", "1 <= len");

  @Override
  public About about() {
    return new About(
        "len_zero",
        Category.STYLE,
        2,
        "len_zero",
        "`is_empty` says what is meant.",
        "if rows.len() == 0 {",
        "if rows.is_empty() {");
  }

  @Override
  public Kind kind() {
    return Kind.BINARY_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    boolean numberFirst = tree.kind(node + 1) == Kind.INTEGER_LITERAL;
    int right = tree.child(node, Role.RIGHT);
    code.method(numberFirst ? right : node + 1, "len")
        .filter(len -> len.arguments().isEmpty())
        .ifPresent(
            len -> {
              String operator = " " + tree.text(tree.child(node, Role.OPERATOR)) + " ";
              String form =
                  numberFirst
                      ? tree.text(node + 1) + operator + "len"
                      : "len" + operator + tree.text(right);
              int function =
                  EMPTY.contains(form) || NOT_EMPTY.contains(form)
                      ? code.function(node)
                      : SyntaxTree.NONE;
              // Under a `!` the result would be a double negative.
              boolean negated =
                  code.above(node)
                      .dropWhile(
                          at ->
                              tree.kind(at) == Kind.BINARY_EXPRESSION
                                  || tree.kind(at) == Kind.PARENTHESIZED_EXPRESSION)
                      .limit(1)
                      .anyMatch(at -> tree.kind(at) == Kind.UNARY_EXPRESSION);
              // Inside `is_empty` the result would compile, and call itself for ever.
              if (function == SyntaxTree.NONE
                  || negated
                  || tree.is(tree.child(function, Role.NAME), "is_empty")
                  || code.hasComment(tree.start(node), tree.end(node))) {
                return;
              }
              List<Edit> edits =
                  List.of(
                      Edit.replace(
                          tree.start(node),
                          tree.start(len.call()),
                          EMPTY.contains(form) ? "" : "!"),
                      Edit.replace(tree.start(len.name()), tree.end(node), "is_empty()"));
              found.accept(
                  code.finding(
                      this,
                      len.name(),
                      node,
                      "comparing `len()` with zero is `is_empty()`",
                      edits,
                      new Finding.Receiver(
                          "len", tree.line(len.name()), Finding.Expected.HAS_IS_EMPTY)));
            });
  }
}

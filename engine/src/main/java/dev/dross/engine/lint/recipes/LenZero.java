package dev.dross.engine.lint.recipes;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.Set;

/**
 * A length compared with zero, if the type is known to have {@code is_empty}.
 *
 * <pre>{@code
 * // before
 * rows.len() == 0
 * // after
 * rows.is_empty()
 * }</pre>
 */
public final class LenZero extends NodeRule<Expr.Binary> {
  private static final Set<String> EMPTY = Set.of("len == 0", "len < 1", "0 == len", "1 > len");
  private static final Set<String> NOT_EMPTY =
      Set.of("len != 0", "len > 0", "len >= 1", "0 != len", "0 < len", "1 <= len");

  public LenZero() {
    super(Kind.BINARY_EXPRESSION, Expr.Binary.class);
  }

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
  protected void check(Expr.Binary comparison, Reporter report) {
    Expr left = comparison.left();
    Expr right = comparison.right();
    boolean numberFirst = left instanceof Literal number && number.isInteger();
    Expr.MethodCall len = (numberFirst ? right : left).asCallOf("len");
    if (len == null || !len.arguments().isEmpty()) {
      return;
    }
    String form =
        String.join(
            " ",
            numberFirst ? left.text() : "len",
            comparison.operator(),
            numberFirst ? "len" : right.text());
    if (!EMPTY.contains(form) && !NOT_EMPTY.contains(form)) {
      return;
    }
    Item.Function function = Flow.runsIn(comparison);
    // Inside `is_empty` the result would compile, and call itself for ever.
    if (function == null || function.name().is("is_empty")) {
      return;
    }
    if (isNegated(comparison) || comparison.hasComment()) {
      return;
    }
    int line = len.name().line();
    report.finding(
        line,
        comparison.span(),
        "comparing `len()` with zero is `is_empty()`",
        List.of(
            Edit.replace(comparison.start(), len.start(), EMPTY.contains(form) ? "" : "!"),
            Edit.replace(len.name().start(), comparison.end(), "is_empty()")),
        new Finding.Receiver("len", line, Finding.Expected.HAS_IS_EMPTY));
  }

  /** Under a {@code !} the result would be a double negative. */
  private static boolean isNegated(Expr.Binary comparison) {
    Node around = comparison.parent();
    while (around instanceof Expr.Binary || around instanceof Expr.Paren) {
      around = around.parent();
    }
    return around instanceof Expr.Unary;
  }
}

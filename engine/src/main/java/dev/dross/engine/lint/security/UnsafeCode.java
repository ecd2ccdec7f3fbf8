package dev.dross.engine.lint.security;

import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Block;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Piece;

/**
 * An {@code unsafe} block, function or impl, or the word among a macro's tokens.
 *
 * <pre>{@code
 * // before
 * let first = unsafe { *rows.get_unchecked(0) };
 * // after
 * let first = rows[0];
 * }</pre>
 */
public final class UnsafeCode extends NodeRule<Piece> implements AuditRule {
  public UnsafeCode() {
    super(Kind.KEYWORD, Piece.class);
  }

  @Override
  public About about() {
    return new About(
        "unsafe_code",
        Category.RESTRICTION,
        0,
        "",
        "The compiler does not check memory safety here, so a person must.",
        "unsafe { *pointer }",
        "");
  }

  @Override
  public Severity severity() {
    return Severity.MEDIUM;
  }

  @Override
  protected void check(Piece keyword, Reporter report) {
    if (!keyword.is("unsafe")) {
      return;
    }
    switch (keyword.parent()) {
      case Block.Marked _ -> report.finding(keyword, "`unsafe` block");
      case Item.Impl _ -> report.finding(keyword, "`unsafe` impl");
      case MacroCall.Tokens _ -> report.finding(keyword, "`unsafe` code");
      case Piece modifiers when modifiers.parent() instanceof Item.Function ->
          report.finding(keyword, "`unsafe` function");
      case null, default -> {}
    }
  }
}

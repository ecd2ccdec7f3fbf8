package dev.dross.engine.lint.recipes;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import java.util.ArrayList;
import java.util.List;

/** The edits that the recipes for errors share. */
final class Rewrites {
  private Rewrites() {}

  /** If the function returns {@code Ok(value)}, the edits that take the {@code Ok} away. */
  static List<Edit> withoutOk(Expr value) {
    if (!(value.parent() instanceof Expr.Arguments arguments
        && arguments.parent() instanceof Expr.Call ok)) {
      return List.of();
    }
    if (!ok.callee().is("Ok")
        || !Flow.isReturned(ok)
        || ok.hasCommentBetween(ok.start(), value.start())
        || ok.hasCommentBetween(value.end(), ok.end())) {
      return List.of();
    }
    return List.of(
        Edit.replace(ok.start(), value.start(), ""), Edit.replace(value.end(), ok.end(), ""));
  }

  /**
   * The edits that make a returned {@code Ok(x?)} just {@code x}, once the fix has converted its
   * error.
   */
  static List<Edit> withoutNeedlessTry(Expr.Try attempt) {
    List<Edit> edits = new ArrayList<>(withoutOk(attempt));
    if (!edits.isEmpty()) {
      edits.add(Edit.replace(attempt.end() - 1, attempt.end(), ""));
    }
    return edits;
  }

  /** The text as a Rust string literal. */
  static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}

package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.function.Consumer;

/** {@code unsafe { .. }}, {@code unsafe fn} and {@code unsafe impl}. */
final class UnsafeCode implements AuditRule {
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
  public Kind kind() {
    return Kind.KEYWORD;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    if (tree.is(node, "unsafe")) {
      String what =
          switch (tree.kind(tree.parent(node))) {
            case UNSAFE_BLOCK -> "block";
            case IMPL_ITEM -> "impl";
            case FUNCTION_MODIFIERS ->
                tree.kind(tree.parent(tree.parent(node))) == Kind.FUNCTION_ITEM ? "function" : "";
            case TOKEN_TREE -> "code";
            default -> "";
          };
      if (!what.isEmpty()) {
        found.accept(code.finding(this, node, "`unsafe` " + what));
      }
    }
  }
}

package dev.dross.engine.refactor;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.write.Removal;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Deletes a private function, with its docs and attributes. It is for one that the compiler calls
 * dead, and that no other configuration and no test names either.
 */
public final class Remove implements Refactoring {
  public static final String RECIPE = "remove_function";

  private final Decl function;
  private final SyntaxTree tree;

  public Remove(Decl function, SyntaxTree tree) {
    this.function = function;
    this.tree = tree;
  }

  /** Whether a warning says that this function is never used. */
  public static boolean isCalledDead(Decl function, Diagnostic warning) {
    return warning.code().equals("dead_code")
        && warning.file().equals(function.file().path())
        && Rust.matches(
            warning.rendered(),
            "(?m)^\\s*"
                + function.line()
                + " \\|.*\\bfn "
                + Pattern.quote(function.name())
                + "\\b");
  }

  @Override
  public Rewrite rewrite() {
    int node = Subject.functionOf(function, tree);
    if (tree.find(Kind.IMPL_ITEM, node, tree.after(node)) < tree.after(node)
        || Rust.matches(tree.text(node), "macro_export|no_mangle|export_name")) {
      throw new Declined(function.line(), "it declares something that counts outside it too");
    }
    return new Rewrite(
        RECIPE,
        List.of(function),
        "Remove `" + function.name() + "`, which nothing uses",
        List.of(Removal.of(tree, node)),
        List.of());
  }

  @Override
  public void reconsider(Map<String, Diagnostic> complaints) {
    throw new Declined(
        function.line(), "without it: " + complaints.values().iterator().next().message());
  }
}

package dev.dross.engine.refactor;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Attributes;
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
    int holder = tree.parent(tree.parent(node));
    boolean emptiesImpl =
        tree.kind(holder) == Kind.IMPL_ITEM && tree.operands(tree.parent(node)).size() == 1;
    int item = emptiesImpl ? holder : node;
    SourceText source = tree.source();
    int start = Attributes.start(tree, item);
    int end = tree.end(item);
    // The space below goes with it, or above if it is the last of its list.
    boolean isLast = tree.next(item) == NONE || tree.is(tree.next(item), "}");
    while (isLast && start > 0 && Character.isWhitespace(source.at(start - 1))) {
      start--;
    }
    while (!isLast && Character.isWhitespace(source.at(end))) {
      end++;
    }
    return new Rewrite(
        RECIPE,
        List.of(function),
        "Remove `" + function.name() + "`, which nothing uses",
        List.of(Edit.replace(start, end, "")),
        List.of());
  }

  @Override
  public void reconsider(Map<String, Diagnostic> complaints) {
    throw new Declined(
        function.line(), "without it: " + complaints.values().iterator().next().message());
  }
}

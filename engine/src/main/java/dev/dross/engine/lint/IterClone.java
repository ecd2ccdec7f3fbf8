package dev.dross.engine.lint;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * {@code rows.iter().cloned().collect::<Vec<_>>()} becomes {@code rows.to_vec()}, if {@code rows}
 * is a slice or a Vec.
 */
final class IterClone implements Rule {
  private static final Pattern CLONES =
      Pattern.compile("\\|(\\w+)\\| ?\\1\\.clone\\(\\)|Clone::clone");

  @Override
  public About about() {
    return new About(
        "iter_clone",
        Category.STYLE,
        1,
        "iter_cloned_collect",
        "`to_vec` copies a slice in one step.",
        "let copy: Vec<Row> = rows.iter().cloned().collect();",
        "let copy: Vec<Row> = rows.to_vec();");
  }

  @Override
  public Kind kind() {
    return Kind.CALL_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    code.method(node, "collect")
        .flatMap(collect -> code.method(collect.receiver(), "cloned", "copied", "map"))
        .filter(
            copy ->
                copy.arguments().stream()
                    .allMatch(closure -> CLONES.matcher(code.flat(closure)).matches()))
        .flatMap(copy -> code.method(copy.receiver(), "iter"))
        .filter(
            iter ->
                code.function(node) != SyntaxTree.NONE
                    && tree.opensWith(target(code, node), "Vec<")
                    && !code.hasComment(tree.start(iter.name()), tree.end(node)))
        .ifPresent(
            iter ->
                found.accept(
                    code.finding(
                        this,
                        iter.name(),
                        node,
                        "cloning each element is just `to_vec()`",
                        List.of(Edit.replace(tree.start(iter.name()), tree.end(node), "to_vec()")),
                        new Finding.Receiver(
                            "iter", tree.line(iter.name()), Finding.Expected.SLICE))));
  }

  /** The type collected into, where that is written down. */
  private static int target(RustFile code, int collect) {
    SyntaxTree tree = code.tree();
    if (tree.kind(collect + 1) == Kind.GENERIC_FUNCTION) {
      return tree.operand(tree.child(collect + 1, Role.TYPE_ARGUMENTS));
    }
    if (tree.kind(tree.parent(collect)) == Kind.LET_DECLARATION) {
      return tree.child(tree.parent(collect), Role.TYPE);
    }
    return code.isReturned(collect)
        ? tree.child(code.returnsFrom(collect), Role.RETURN_TYPE)
        : SyntaxTree.NONE;
  }
}

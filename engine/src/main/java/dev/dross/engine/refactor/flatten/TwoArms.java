package dev.dross.engine.refactor.flatten;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes a {@code match} with one real case as {@code if let}. That is no gain by itself, but a
 * step can then open it.
 */
final class TwoArms {
  private TwoArms() {}

  static List<Edit> in(SyntaxTree tree, int function) {
    Blocks blocks = new Blocks(tree, function, Set.of());
    return IntStream.range(function, tree.after(function))
        .filter(node -> tree.kind(node) == Kind.MATCH_EXPRESSION)
        .boxed()
        .flatMap(match -> asIfLet(tree, match, blocks).stream())
        .toList();
  }

  private static Optional<Edit> asIfLet(SyntaxTree tree, int match, Blocks blocks) {
    List<Integer> arms = tree.operands(tree.child(match, Role.BODY));
    if (arms.size() != 2 || tree.text(match).contains("#[")) {
      return Optional.empty();
    }
    boolean restIsFirst = tree.is(tree.child(arms.getFirst(), Role.PATTERN), "None");
    int main = restIsFirst ? arms.getLast() : arms.getFirst();
    int rest = restIsFirst ? arms.getFirst() : arms.getLast();
    int pattern = tree.child(main, Role.PATTERN);
    if (!Rust.matches(tree.text(tree.child(rest, Role.PATTERN)), "^(None|_|Err\\(_\\))$")
        || tree.child(pattern, Role.CONDITION) != NONE
        || !Rust.matches(tree.text(pattern), "^[\\w:]+ ?[({][^|]*$")) {
      return Optional.empty();
    }
    boolean restIsIdle = Rust.matches(tree.text(tree.child(rest, Role.VALUE)), "^(\\{}|\\(\\))$");
    return Optional.of(
        new Edit(
            tree.span(match),
            "if let %s = %s %s%s"
                .formatted(
                    tree.text(pattern),
                    tree.text(tree.child(match, Role.VALUE)),
                    blocks.asBlock(tree.child(main, Role.VALUE), match),
                    restIsIdle
                        ? ""
                        : " else " + blocks.asBlock(tree.child(rest, Role.VALUE), match))));
  }
}

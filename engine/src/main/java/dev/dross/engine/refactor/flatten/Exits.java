package dev.dross.engine.refactor.flatten;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Likeness;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the jump that does what coming to the end of an {@code if} does, where one would read well.
 */
record Exits(SyntaxTree tree, int function) {
  private static final Pattern CONSTANT = Pattern.compile("Ok\\(\\(\\)\\)|None|true|false");

  /**
   * The empty text if the value of the {@code if} is the function's result. There is none if more
   * code follows.
   */
  Optional<String> after(int branch) {
    int end = Rust.endsWith(tree, branch);
    int body = tree.child(function, Role.BODY);
    if (isOneOfSeveral(branch, end)) {
      return Optional.empty();
    }
    if (Rust.isLoop(tree, tree.parent(end)) && tree.role(end) == Role.BODY) {
      return Optional.of("continue");
    }
    if (Rust.around(tree, branch, at -> Rust.isBody(tree, at)) != function) {
      return Optional.empty();
    }
    if (tree.child(function, Role.RETURN_TYPE) == NONE) {
      return Optional.of("return").filter(_ -> end == body);
    }
    List<Integer> statements = Rust.statements(tree, body);
    String last = tree.text(statements.getLast());
    if (statements.size() > 1
        && statements.get(statements.size() - 2) == end
        && CONSTANT.matcher(last).matches()) {
      return Optional.of("return " + last);
    }
    return Optional.of("")
        .filter(
            _ ->
                Rust.core(tree, statements.getLast()) == branch
                    && Rust.isTail(tree, statements.getLast()));
  }

  /** An exit is easy to miss in one branch of many, and would spoil the likeness of two twins. */
  private boolean isOneOfSeveral(int branch, int end) {
    for (int at = tree.parent(branch); at >= end; at = tree.parent(at)) {
      if (tree.kind(at) == Kind.IF_EXPRESSION && tree.child(at, Role.ALTERNATIVE) != NONE) {
        return true;
      }
    }
    int statement = tree.kind(tree.parent(branch)) == Kind.BLOCK ? branch : tree.parent(branch);
    return new Likeness(tree, function).hasTwinBeside(statement);
  }
}

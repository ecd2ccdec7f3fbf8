package dev.dross.engine.refactor.flatten;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;

/** Tells a step that makes code easier to read from one that only turns it round. */
record Taste(SyntaxTree tree, Blocks blocks) {
  /** In lines. A shorter block is taken in at a glance, nested or not. */
  private static final int LONG_BLOCK = 10;

  private static final int SHORT_SIDE = 3;
  private static final int LONGEST_SIDE = 12;

  /** For an {@code if} without {@code else}: whether its block is the main path, and long. */
  boolean wantsGuard(int branch) {
    int then = tree.child(branch, Role.CONSEQUENCE);
    String condition = tree.text(tree.child(branch, Role.CONDITION));
    return isLong(then)
        && !Rust.diverges(tree, then)
        && !condition.startsWith("let Err(")
        && !Rust.matches(condition, "&&|\\|\\|")
        && !isOneStepOfSeveral(branch)
        && !endsAnotherBranch(branch)
        && !stopsHalfway(then);
  }

  boolean isLong(int block) {
    return blocks.lines(block) >= LONG_BLOCK;
  }

  /** An exit that follows other work, deep in an {@code if}, is easy to miss. */
  private boolean endsAnotherBranch(int branch) {
    int block = tree.parent(blocks.statementOf(branch));
    return tree.role(block) == Role.CONSEQUENCE && Rust.statements(tree, block).size() > 1;
  }

  /** Whether the block is one more {@code if} that would stay, with all the code in it. */
  private boolean stopsHalfway(int block) {
    List<Integer> statements = Rust.statements(tree, block);
    int inner = Rust.core(tree, statements.getLast());
    return statements.size() == 1
        && tree.kind(inner) == Kind.IF_EXPRESSION
        && tree.child(inner, Role.ALTERNATIVE) == NONE
        && !wantsGuard(inner);
  }

  /** Whether another {@code if} of its block does some optional work too, and does not leave. */
  private boolean isOneStepOfSeveral(int branch) {
    int statement = blocks.statementOf(branch);
    int own = blocks.lines(tree.child(branch, Role.CONSEQUENCE));
    return Rust.statements(tree, tree.parent(statement)).stream()
        .filter(other -> other != statement)
        .map(other -> Rust.core(tree, other))
        .filter(other -> tree.kind(other) == Kind.IF_EXPRESSION)
        .map(other -> tree.child(other, Role.CONSEQUENCE))
        .anyMatch(block -> !Rust.diverges(tree, block) && blocks.lines(block) * 3 > own);
  }

  /** Whether one branch is plainly the exception, and the other the main path. */
  boolean isSideOf(int side, int main) {
    return blocks.lines(side) < blocks.lines(main)
        && blocks.lines(side) <= Math.clamp(blocks.lines(main) / 4, SHORT_SIDE, LONGEST_SIDE);
  }

  /** A branch that needs a new jump to get out of the way must be tiny beside the other. */
  boolean isAfterthought(int side, int main) {
    return Rust.statements(tree, side).size() <= 2
        && blocks.lines(main) >= LONG_BLOCK * blocks.lines(side);
  }

  /** Two branches of like weight read best side by side, even if one ends in a jump. */
  boolean arePeers(int one, int other) {
    return blocks.lines(one) > SHORT_SIDE && blocks.lines(one) * 2 > blocks.lines(other);
  }

  /** Whether its comments would read backwards once its condition is turned round. */
  boolean isDescribed(int branch) {
    int statement = blocks.statementOf(branch);
    boolean isLet = tree.kind(tree.child(branch, Role.CONDITION)) == Kind.LET_CONDITION;
    List<Span> heading = Region.ofStatements(tree, statement, statement).heading();
    int below =
        tree.next(statement) == NONE ? tree.end(statement) : tree.start(tree.next(statement));
    return (!heading.isEmpty() && !isLet)
        || heading.stream()
            .limit(1)
            .anyMatch(comment -> says(comment, "((test|check|see) )?(if|when|whether)"))
        || Region.commentsBetween(tree, tree.start(statement), below).stream()
            .anyMatch(comment -> says(comment, "(\\.\\.\\.|…)? ?(else|otherwise)"));
  }

  private boolean says(Span comment, String opening) {
    return Rust.matches(tree.source().slice(comment), "(?i)^// *" + opening + "\\b");
  }
}

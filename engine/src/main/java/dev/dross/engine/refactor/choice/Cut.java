package dev.dross.engine.refactor.choice;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.naming.Cohesion;
import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.write.Heading;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.stream.Stream;

/**
 * How likely a region is to be one whole job, from 0 to 1. A branch, an initialiser and a closure
 * are. A run of statements may start or stop in the middle of one.
 */
public final class Cut {
  /** In lines. A shorter region reads about as well where it is. */
  private static final int SHORT = 13;

  /** As a share of the function's text. */
  private static final double HEART = 0.72;

  private Cut() {}

  public static double of(Contract contract) {
    Region region = contract.region();
    boolean isShort = region.text().lines().count() < SHORT;
    return (region.whole() == NONE ? ofRun(contract) : ofBlock(contract))
        * (contract.signalsByFlag() ? 0.8 : 1)
        * (isShort ? 0.94 : 1)
        * (isTheHeart(contract) ? 0.8 : 1);
  }

  /** Without it the function would be a shell, and its helper would be that function again. */
  private static boolean isTheHeart(Contract contract) {
    return contract.region().code().length()
        > HEART * contract.tree().span(contract.subject().block()).length();
  }

  /** The body of a loop that gathers something belongs with that loop. */
  private static double ofBlock(Contract contract) {
    SyntaxTree tree = contract.tree();
    boolean gathers =
        contract.inputs().stream()
            .anyMatch(input -> input.passing() == Input.Passing.BORROWED_MUTABLY);
    return Rust.isLoop(tree, tree.parent(contract.region().whole())) && gathers ? 0.7 : 1;
  }

  private static double ofRun(Contract contract) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    List<Integer> all = Rust.statements(tree, region.parent());
    int before = all.indexOf(region.first()) - 1;
    int after = all.indexOf(region.last()) + 1;
    if (isAllTheWorkOfABranch(
        contract, all.subList(0, before + 1), all.subList(after, all.size()))) {
      return before < 0 ? 1 : 0.9;
    }
    if (region.first() == region.last() && after < all.size() && isStep(tree, region.first())) {
      return isStep(tree, all.get(after)) || !goesOn(contract, tree.span(all.get(after)))
          ? 1
          : 0.85;
    }
    boolean isOneThing = new Cohesion(contract).isOneThing();
    boolean isParagraph = !Heading.lines(region).isEmpty() && !touches(tree, all, after - 1);
    boolean startsMidway =
        touches(tree, all, before)
            && region.adopted().isEmpty()
            && !(isOneThing && tree.kind(region.first()) == Kind.LET_DECLARATION);
    boolean isOnlyTheRest = after == all.size() && !contract.value().equals(Contract.UNIT);
    return (isOneThing ? 1 : isParagraph ? 0.92 : 0.6)
        * (startsMidway ? 0.85 : 1)
        * (after < all.size() && goesOn(contract, tree.span(all.get(after))) ? 0.85 : 1)
        * (isOnlyTheRest ? 0.8 : 1);
  }

  /** Guards that leave the branch, and the jump or constant that ends it, belong to the caller. */
  private static boolean isAllTheWorkOfABranch(
      Contract contract, List<Integer> before, List<Integer> after) {
    SyntaxTree tree = contract.tree();
    return contract.region().parent() != contract.subject().block()
        && contract.outputs().isEmpty()
        && after.stream().allMatch(statement -> Rust.isEpilogue(tree, statement))
        && before.stream()
            .map(statement -> Rust.core(tree, statement))
            .allMatch(
                guard ->
                    tree.kind(guard) == Kind.IF_EXPRESSION
                        && tree.child(guard, Role.ALTERNATIVE) == NONE
                        && Rust.diverges(tree, tree.child(guard, Role.CONSEQUENCE)));
  }

  /** An {@code if} is whole by itself, also right beside another. */
  private static boolean isStep(SyntaxTree tree, int statement) {
    return tree.kind(Rust.core(tree, statement)) == Kind.IF_EXPRESSION;
  }

  /** Whether the statement at this index has the next one directly below it. */
  private static boolean touches(SyntaxTree tree, List<Integer> statements, int at) {
    return at >= 0
        && at + 1 < statements.size()
        && tree.line(statements.get(at + 1)) <= tree.endLine(statements.get(at)) + 1;
  }

  /** Whether the next statement changes the same variable of the function's own. */
  private static boolean goesOn(Contract contract, Span next) {
    return Stream.concat(
            contract.outputs().stream(),
            contract.inputs().stream()
                .filter(input -> input.passing() == Input.Passing.BORROWED_MUTABLY)
                .map(Input::variable))
        .flatMap(variable -> contract.subject().touches(variable).stream())
        .anyMatch(touch -> touch.mutates() && next.contains(touch.span()));
  }
}

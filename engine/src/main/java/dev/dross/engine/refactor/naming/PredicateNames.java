package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.regex.Pattern;

/**
 * Names a helper whose result says whether its caller is to jump. Only one that changes nothing
 * gets a name: a question that also acts would mislead.
 */
record PredicateNames(Contract contract, Offers offers) {
  private static final Pattern RULES =
      Pattern.compile(".*_(constraints?|filters?|limits?|rules?|checks?)");

  void propose() {
    SyntaxTree tree = contract.tree();
    Effects effects = new Effects(contract);
    String jump = tree.text(contract.jumps().leaves().getFirst());
    if (effects.acts() || !Rust.matches(jump, "^continue|Continue|Skip")) {
      return;
    }
    Topics topics = new Topics(contract);
    int main = new Cohesion(contract).mainStatement();
    if (main != NONE && tree.kind(main) == Kind.IF_EXPRESSION) {
      topics
          .givenBy(tree.child(main, Role.CONDITION))
          .filter(noun -> RULES.matcher(noun).matches())
          .ifPresent(rules -> offers.add(0.86, "fails", rules));
    }
    if (holdsEveryCheck(jump)) {
      contract.inputs().stream()
          .filter(input -> isItem(input.variable()))
          .flatMap(input -> topics.nounOf(input.variable()).stream())
          .findFirst()
          .ifPresent(item -> offers.add(0.86, "should_skip", item));
    }
  }

  /** With more such checks left beside it, it would not be all that its name says. */
  private boolean holdsEveryCheck(String jump) {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    return Rust.statements(tree, region.parent()).stream()
        .filter(statement -> !region.holds(statement) && tree.opensWith(statement, "if "))
        .noneMatch(statement -> tree.text(statement).contains(jump));
  }

  /** Whether it is declared anew for each turn of the loop, or each call of the closure. */
  private boolean isItem(Variable variable) {
    SyntaxTree tree = contract.tree();
    return variable.node()
        > Rust.around(
            tree, contract.region().first(), at -> Rust.isLoop(tree, at) || Rust.isBody(tree, at));
  }
}

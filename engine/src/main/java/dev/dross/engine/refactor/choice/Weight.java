package dev.dross.engine.refactor.choice;

import dev.dross.engine.facts.Complexity;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.facts.logic.Statements;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How much of a function's length and tangle lies in a region. It is an estimate for choosing; the
 * gain that a candidate shows is measured on its finished text.
 *
 * @param tangle the cognitive complexity that it adds to its function
 * @param tangleAlone the same once it is no longer nested
 */
public record Weight(int size, int tangle, int tangleAlone) {
  public static Weight of(Subject subject, Region region) {
    FunctionFacts facts = subject.decl().function();
    Statements statements = facts.logic().statements();
    int from = region.tree().line(region.first());
    int to = region.endLine();
    int size =
        IntStream.range(0, statements.count())
            .filter(at -> from <= statements.line(at) && statements.line(at) <= to)
            .map(statements::size)
            .sum();
    List<Complexity.Step> steps =
        facts.complexity().steps().stream()
            .filter(step -> from <= step.line() && step.line() <= to)
            .toList();
    int depth = depthOf(subject, region);
    return new Weight(
        size,
        steps.stream().mapToInt(Complexity.Step::cost).sum(),
        steps.stream().mapToInt(step -> Math.max(1, step.cost() - depth)).sum());
  }

  public static Weight of(FunctionFacts function) {
    int tangle = function.complexity().tangled();
    return new Weight(function.logic().size() - Statements.FRAME, tangle, tangle);
  }

  private static int depthOf(Subject subject, Region region) {
    SyntaxTree tree = subject.tree();
    int depth = 0;
    for (int at = region.first(); at != subject.block(); at = tree.parent(at)) {
      Role role = tree.role(at);
      boolean nests =
          role == Role.BODY
              || role == Role.CONSEQUENCE
              || (tree.kind(at) == Kind.BLOCK && tree.kind(tree.parent(at)) == Kind.ELSE_CLAUSE);
      depth += nests ? 1 : 0;
    }
    return depth;
  }

  /** What is left when a call has taken a part's place. */
  public Weight without(Weight part) {
    int left = Math.max(0, tangle - part.tangle);
    return new Weight(size - part.size + 1, left, left);
  }

  /** The weighted penalty of a function that has only this. */
  public double penalty(Policy policy) {
    return policy.penaltyOfFunction(size + Statements.FRAME, tangleAlone);
  }
}

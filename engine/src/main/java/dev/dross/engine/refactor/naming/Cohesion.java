package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells whether a run of statements does one thing. */
public record Cohesion(Contract contract) {
  private static final Pattern ASIDE =
      Pattern.compile("(\\w+::)?(trace|debug|info|(debug_)?assert\\w*)!|use ");

  /** Whether it all goes into its results, or else leads up to one statement. */
  public boolean isOneThing() {
    return mainStatement() != NONE
        || (!contract.outputs().isEmpty() && isAllFor(contract.outputs()));
  }

  /** Whether each statement goes into these variables, and the last one completes them. */
  boolean isAllFor(List<Variable> results) {
    List<Integer> statements = work();
    if (statements.isEmpty()
        || results.stream().noneMatch(result -> shapes(statements.getLast(), result))) {
      return false;
    }
    Set<Variable> needed = new HashSet<>(results);
    for (int statement : statements.reversed()) {
      List<Variable> named = namedIn(statement);
      boolean feeds =
          named.stream().anyMatch(variable -> needed.contains(variable) && isOwn(variable));
      if (!feeds) {
        return false;
      }
      needed.addAll(named);
    }
    return true;
  }

  /** The statement that all the others only declare variables for, or {@link SyntaxTree#NONE}. */
  int mainStatement() {
    List<Integer> statements = work();
    if (statements.isEmpty()) {
      return NONE;
    }
    SyntaxTree tree = contract.tree();
    int main = statements.getLast();
    boolean isAlone =
        main == contract.region().last()
            && statements.subList(0, statements.size() - 1).stream().allMatch(this::prepares);
    int before = tree.line(main) - tree.line(statements.getFirst());
    return isAlone && before <= tree.endLine(main) - tree.line(main) ? Rust.core(tree, main) : NONE;
  }

  private boolean prepares(int statement) {
    return contract.subject().variables().stream()
        .anyMatch(
            variable ->
                variable.declaration() == statement
                    && !variable.mentionsIn(contract.region().span()).isEmpty());
  }

  private List<Integer> work() {
    return contract.region().statements().stream()
        .filter(statement -> !ASIDE.matcher(contract.tree().text(statement)).lookingAt())
        .toList();
  }

  private boolean shapes(int statement, Variable result) {
    Span span = contract.tree().span(statement);
    return result.declaration() == statement
        || (!result.mentionsIn(span).isEmpty()
            && !onlyChecks(statement, result)
            && contract.subject().touches(result).stream()
                .anyMatch(touch -> touch.mutates() && span.contains(touch.span())));
  }

  /** Whether it is an {@code if} that may jump, and at most moves a cursor on to find out. */
  private boolean onlyChecks(int statement, Variable result) {
    String text = contract.tree().text(statement);
    return text.startsWith("if ")
        && Rust.matches(text, "\\b(return|continue|break)\\b")
        && !Rust.matches(
            text, "\\b" + Pattern.quote(result.name()) + "( [-+|]?= |\\.(push|insert|extend))");
  }

  private boolean isOwn(Variable variable) {
    return contract.region().declares(variable) && !contract.region().repeats(variable);
  }

  private List<Variable> namedIn(int statement) {
    SyntaxTree tree = contract.tree();
    Span span = tree.span(statement);
    return contract.subject().variables().stream()
        .filter(
            variable ->
                variable.declaration() == statement
                    || (variable.node() < statement && !variable.mentionsIn(span).isEmpty()))
        .toList();
  }
}

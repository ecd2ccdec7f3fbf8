package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.toSet;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Input;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Orders a helper's parameters as its neighbours order theirs. What a pattern takes out of a
 * parameter stands where that parameter does: {@code visit(expr, state)} gets {@code
 * visit_call(call, state)}.
 */
final class ParameterOrder {
  private ParameterOrder() {}

  static List<Input> of(Contract contract) {
    List<String> ofCallee = argumentsOfACallee(contract);
    return contract.inputs().stream()
        .sorted(
            Comparator.comparing((Input input) -> !input.isSelf())
                .thenComparingInt(input -> ofCallee.indexOf(input.name()))
                .thenComparingInt(input -> originOf(input.variable(), contract).node()))
        .toList();
  }

  /** The arguments of a call in it that passes just its inputs. */
  private static List<String> argumentsOfACallee(Contract contract) {
    SyntaxTree tree = contract.tree();
    Set<String> inputs =
        contract.inputs().stream()
            .filter(input -> !input.isSelf())
            .map(Input::name)
            .collect(toSet());
    return contract
        .region()
        .nodes(Kind.CALL_EXPRESSION)
        .mapToObj(call -> tree.operands(tree.child(call, Role.ARGUMENTS)))
        .map(arguments -> arguments.stream().map(tree::text).toList())
        .filter(arguments -> Set.copyOf(arguments).equals(inputs))
        .findFirst()
        .orElse(List.of());
  }

  private static Variable originOf(Variable variable, Contract contract) {
    return sourceOf(variable, contract).map(source -> originOf(source, contract)).orElse(variable);
  }

  /** The variable that the matched or iterated expression starts with. */
  private static Optional<Variable> sourceOf(Variable variable, Contract contract) {
    SyntaxTree tree = contract.tree();
    int declaration = variable.declaration();
    int value =
        switch (tree.kind(declaration)) {
          case MATCH_ARM -> tree.child(tree.parent(tree.parent(declaration)), Role.VALUE);
          case LET_CONDITION, FOR_EXPRESSION -> tree.child(declaration, Role.VALUE);
          default -> NONE;
        };
    return contract.subject().variables().stream()
        .filter(other -> value != NONE && other.node() < value)
        .filter(other -> !other.mentionsIn(tree.span(value)).isEmpty())
        .min(
            Comparator.comparingInt(
                other -> other.mentionsIn(tree.span(value)).getFirst().offset()));
  }
}

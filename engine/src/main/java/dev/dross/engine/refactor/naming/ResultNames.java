package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names a helper after the value that it gives, if giving that is all it does. */
record ResultNames(Contract contract, Offers offers) {
  private static final Pattern FLAG =
      Pattern.compile("(is|has|should|can|needs|must|was|are|uses)_.*");

  void propose() {
    List<Variable> outputs = contract.outputs();
    if (outputs.isEmpty()) {
      fromReceiver();
    } else if (new Cohesion(contract).isAllFor(outputs)) {
      fromVariables(outputs);
    }
  }

  /** After the first variable that a function's result is made of. */
  void proposeForTail() {
    tailVariable().ifPresent(variable -> fromVariables(List.of(variable)));
  }

  Optional<String> tailNoun() {
    return tailVariable().flatMap(variable -> Vocabulary.noun(variable.name()));
  }

  private Optional<Variable> tailVariable() {
    Span tail = contract.tree().span(contract.region().last());
    return contract.subject().variables().stream()
        .filter(variable -> contract.region().holds(variable.node()))
        .filter(
            variable ->
                variable.node() < contract.region().last() && !variable.mentionsIn(tail).isEmpty())
        .findFirst();
  }

  /** The variable or the field that a whole expression goes to. */
  private void fromReceiver() {
    SyntaxTree tree = contract.tree();
    int whole = contract.region().whole();
    if (whole == NONE || contract.value().equals(Contract.UNIT)) {
      return;
    }
    int receiver = tree.parent(whole);
    switch (tree.kind(receiver)) {
      case LET_DECLARATION ->
          fromVariables(
              contract.subject().variables().stream()
                  .filter(variable -> variable.declaration() == receiver)
                  .filter(_ -> tree.role(whole) == Role.VALUE)
                  .toList());
      case ASSIGNMENT_EXPRESSION ->
          fromName(
              new Topics(contract).subjectOf(tree.child(receiver, Role.LEFT)), contract.value());
      case CLOSURE_EXPRESSION -> fromClosure(receiver);
      default ->
          fieldSetBy(receiver).ifPresent(field -> fromName(Optional.of(field), contract.value()));
    }
  }

  private Optional<String> fieldSetBy(int node) {
    SyntaxTree tree = contract.tree();
    return tree.grammarName(node).equals("field_initializer")
        ? Vocabulary.noun(tree.text(tree.child(node, Role.FIELD)))
        : Optional.empty();
  }

  /** A closure that maps one thing to another is named after what it makes. */
  private void fromClosure(int closure) {
    SyntaxTree tree = contract.tree();
    int call = tree.parent(tree.parent(closure));
    String method = new Topics(contract).methodOf(call);
    if (!method.matches("map|and_then|filter_map|unwrap_or_else|or_else|then|get_or_init")) {
      return;
    }
    Optional<String> field = fieldSetBy(tree.parent(call));
    Optional<String> variable =
        tree.kind(tree.parent(call)) == Kind.LET_DECLARATION
            ? Vocabulary.noun(tree.text(tree.child(tree.parent(call), Role.PATTERN)))
            : Optional.empty();
    Optional<String> all = field.or(() -> variable);
    if (method.endsWith("map") && Rust.matches(tree.text(call), "\\.(into_)?iter\\(\\)")) {
      // Each call makes one of them.
      fromName(all.filter(noun -> noun.endsWith("s")).map(Vocabulary::singular), contract.value());
    } else if (all.isPresent()) {
      fromName(all, contract.value());
    }
  }

  private void fromVariables(List<Variable> results) {
    List<String> nouns =
        results.stream().flatMap(result -> Vocabulary.noun(result.name()).stream()).toList();
    if (results.size() == 1) {
      fromName(nouns.stream().findFirst(), contract.typeOf(results.getFirst()));
    } else if (results.size() == 2
        && nouns.size() == 2
        && nouns.stream().noneMatch(FLAG.asMatchPredicate())) {
      offers.add(0.58 * purity(), nouns.getFirst(), "and", nouns.getLast());
    }
  }

  private void fromName(Optional<String> noun, String type) {
    if (type.equals("bool")) {
      noun.ifPresent(this::fromFlag);
    } else {
      new ValueName(contract, offers, type).propose(noun);
    }
  }

  private void fromFlag(String flag) {
    // `should_skip` does not say what, nor `is_better` than what.
    boolean lacksObject =
        flag.matches(
            "(should|can|must)_[a-z]+|is_(better|ok|good|valid|done)|.*_(current|this|it)");
    if (FLAG.matcher(flag).matches()) {
      offers.add((lacksObject ? 0.5 : 0.9) * purity(), flag);
    } else if (Rust.matches(flag, "^(use|show|keep|allow|include)_")
        || Vocabulary.isVerb(flag.split("_", 2)[0])) {
      offers.add((flag.contains("_") ? 0.88 : 0.5) * purity(), "should", flag);
    }
  }

  /** A name that promises a value would hide what else is done. */
  private double purity() {
    return new Effects(contract).acts() ? 0.55 : 1;
  }
}

package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Contract;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Optional;

/** Names a region that is all of a branch, a loop's body or a closure after when it runs. */
record PlaceNames(Contract contract, Offers offers) {
  /** The share of an arm that may still carry its name. */
  private static final double MOST = 0.7;

  void propose() {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    Region region = contract.region();
    int whole = region.whole() != NONE ? region.whole() : fillsBlock() ? region.parent() : NONE;
    int parent = tree.parent(whole);
    int condition = tree.child(parent, Role.CONDITION);
    switch (tree.kind(parent)) {
      case MATCH_ARM, IF_EXPRESSION, ELSE_CLAUSE -> fromBranch(parent, 1);
      case FOR_EXPRESSION -> topics.itemOf(parent).ifPresent(this::forItem);
      case WHILE_EXPRESSION ->
          topics.boundBy(tree.child(condition, Role.PATTERN)).ifPresent(this::forItem);
      case CLOSURE_EXPRESSION -> fromClosure(parent);
      default -> {}
    }
    int arm = Rust.around(tree, region.first(), at -> tree.kind(at) == Kind.MATCH_ARM);
    if (arm > contract.subject().function() && arm != parent && isMostOf(arm)) {
      fromBranch(arm, 0.82);
    }
  }

  private void fromBranch(int node, double sure) {
    new BranchNames(contract, offers, new Branch(contract.subject(), node)).propose(sure);
  }

  private boolean isMostOf(int node) {
    return contract.outputs().isEmpty()
        && contract.value().equals(Contract.UNIT)
        && contract.region().span().length() >= MOST * contract.tree().span(node).length();
  }

  /**
   * Whether it is all of a block but a {@code let x = x?} before it, or a jump or a constant after
   * it.
   */
  private boolean fillsBlock() {
    SyntaxTree tree = contract.tree();
    Region region = contract.region();
    if (region.isExpression() || !contract.outputs().isEmpty()) {
      return false;
    }
    return Rust.statements(tree, region.parent()).stream()
        .filter(statement -> !region.holds(statement))
        .allMatch(
            statement ->
                statement < region.first()
                    ? Rust.matches(tree.text(statement), "^let (mut )?(\\w+) = \\2\\?;$")
                    : Rust.isEpilogue(tree, statement));
  }

  /** The body of a loop in {@code copy_files} is {@code copy_file}. */
  private void forItem(String item) {
    Caller caller = Caller.of(contract.subject().decl().name());
    if (!caller.verb().isEmpty() && caller.name().endsWith("_" + Vocabulary.plural(item))) {
      offers.add(0.92, Vocabulary.singular(caller.name()));
    }
    Effects effects = new Effects(contract);
    // Writing does not say that it also takes from something.
    Optional<String> deed = effects.deed().filter(_ -> effects.changed().size() < 2);
    boolean arrives = item.matches(".*(event|message|request|packet)");
    offers.add(
        deed.isPresent() || arrives ? 0.8 : 0.5, deed.orElse(arrives ? "handle" : "process"), item);
  }

  private void fromClosure(int closure) {
    SyntaxTree tree = contract.tree();
    Topics topics = new Topics(contract);
    Optional<String> item = topics.boundBy(tree.child(closure, Role.PARAMETERS));
    switch (topics.methodOf(tree.parent(tree.parent(closure)))) {
      case "filter", "filter_entry" -> fromFilter(closure, item);
      case "retain" -> item.ifPresent(noun -> offers.add(0.88, "should_keep", noun));
      case "sort_by", "sort_unstable_by", "max_by", "min_by" ->
          item.ifPresent(noun -> offers.add(0.85, "compare", Vocabulary.plural(noun)));
      case "for_each", "try_for_each" -> item.ifPresent(this::forItem);
      case "map", "filter_map", "flat_map" ->
          item.ifPresent(noun -> offers.add(0.5, "process", noun));
      default -> {}
    }
  }

  /** What {@code bridges} returns, once it is filtered, is a bridge. */
  private void fromFilter(int closure, Optional<String> item) {
    SyntaxTree tree = contract.tree();
    Subject subject = contract.subject();
    String function = subject.decl().name().replaceFirst("^(find|get|list|collect|all)_", "");
    boolean givesResult = closure > Rust.statements(tree, subject.block()).getLast();
    if (givesResult
        && function.matches("\\w+[^s]s")
        && !Vocabulary.isVerb(function.split("_", 2)[0])) {
      offers.add(0.9, "is", Vocabulary.singular(function));
    }
    item.ifPresent(noun -> offers.add(0.82, "should_include", noun));
  }
}

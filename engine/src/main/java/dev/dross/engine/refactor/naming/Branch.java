package dev.dross.engine.refactor.naming;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One way through a choice, and where that choice stands in its function.
 *
 * @param node a {@code match} arm, an {@code if} or an {@code else}
 */
record Branch(Subject subject, int node) {
  /** The share of its function that a choice must have to be what the function is about. */
  private static final double MAIN = 0.45;

  private static final int SHORT_ARM = 4;

  private SyntaxTree tree() {
    return subject.tree();
  }

  /** The {@code match}, or the first {@code if} of the chain. */
  int choice() {
    SyntaxTree tree = tree();
    int choice =
        switch (tree.kind(node)) {
          case MATCH_ARM -> tree.parent(tree.parent(node));
          case ELSE_CLAUSE -> tree.parent(node);
          default -> node;
        };
    while (tree.kind(tree.parent(choice)) == Kind.ELSE_CLAUSE) {
      choice = tree.parent(tree.parent(choice));
    }
    return choice;
  }

  /** Whether it is an {@code if} that is simply passed over when its condition fails. */
  boolean isOptionalStep() {
    return choice() == node && tree().child(node, Role.ALTERNATIVE) == NONE;
  }

  boolean isMain() {
    return !isOptionalStep()
        && tree().span(choice()).length() >= MAIN * tree().span(subject.block()).length();
  }

  /** Then it deals with one piece of what its function deals with. */
  boolean isRepeated() {
    SyntaxTree tree = tree();
    return Rust.around(tree, node, at -> Rust.isLoop(tree, at) || Rust.isBody(tree, at))
        != subject.function();
  }

  /** Then its own case is only half of the story. */
  boolean isInAnotherCase() {
    SyntaxTree tree = tree();
    Cases cases = new Cases(tree);
    return Rust.around(
            tree,
            choice(),
            at ->
                tree.kind(at) == Kind.MATCH_ARM
                    && !Rust.matches(tree.text(at), "^(Some|Ok)\\([a-z_ ]+\\)")
                    && !cases.isOnlyWrapper(at))
        > subject.function();
  }

  /** The words of what is matched or tested. */
  String tested() {
    SyntaxTree tree = tree();
    int choice = choice();
    Role role = tree.kind(choice) == Kind.MATCH_EXPRESSION ? Role.VALUE : Role.CONDITION;
    return "_" + Vocabulary.snake(tree.text(tree.child(choice, role))) + "_";
  }

  /**
   * How the short arms beside it name what they call, with {@code %s} for the case. After {@code
   * Expr::Call(call) => self.lower_call(call)} that is {@code lower_%s}.
   */
  Optional<String> habit() {
    SyntaxTree tree = tree();
    if (tree.kind(node) != Kind.MATCH_ARM) {
      return Optional.empty();
    }
    return tree.operands(tree.parent(node)).stream()
        .filter(arm -> arm != node && tree.endLine(arm) - tree.line(arm) < SHORT_ARM)
        .filter(arm -> !Rust.matches(tree.text(arm), "\\blet\\b|;\\s*[^\\s}]"))
        .flatMap(this::templatesIn)
        .collect(groupingBy(template -> template, TreeMap::new, counting()))
        .entrySet()
        .stream()
        .filter(habit -> habit.getValue() > 1 || habit.getKey().matches("_[a-z]+_%s_"))
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  private Stream<String> templatesIn(int arm) {
    SyntaxTree tree = tree();
    return new Cases(tree)
        .of(tree.firstChild(tree.child(arm, Role.PATTERN))).stream()
            .flatMap(
                own ->
                    IntStream.range(tree.child(arm, Role.VALUE), tree.after(arm))
                        .filter(at -> tree.kind(at) == Kind.CALL_EXPRESSION)
                        .filter(call -> !Rust.matches(tree.text(call), "^(Ok|Some)\\("))
                        .limit(1)
                        .mapToObj(call -> tree.text(tree.child(call, Role.FUNCTION)))
                        .filter(callee -> callee.matches("(self\\.|Self::)?[a-z_0-9]+"))
                        .map(callee -> "_" + callee.replaceFirst(".*[.:]", "") + "_")
                        .filter(callee -> callee.contains("_" + own.name() + "_"))
                        .map(callee -> callee.replace("_" + own.name() + "_", "_%s_"))
                        .filter(template -> !template.equals("_%s_")));
  }
}

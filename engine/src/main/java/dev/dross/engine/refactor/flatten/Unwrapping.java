package dev.dross.engine.refactor.flatten;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Dialect;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Shortens each {@code let} whose branches only take a value out or leave. All those of a function
 * are one step, so that it does not end up with both styles.
 *
 * <pre>
 * let row = match rows.next() {        let Some(row) = rows.next() else {
 *     Some(row) => row,                    break;
 *     None => break,                   };
 * };
 * </pre>
 */
record Unwrapping(SyntaxTree tree, int function, Blocks blocks, Dialect dialect) {
  /** In columns. rustfmt breaks a longer head of a {@code let … else} awkwardly. */
  private static final int LONGEST_HEAD = 93;

  /**
   * @param taken what the matching branch gives
   * @param rest the pattern of the other branch; empty for an {@code else}
   * @param exit the other branch
   */
  private record Choice(int value, int pattern, int taken, String rest, int exit) {}

  Optional<Steps.Step> all() {
    List<Edit> edits =
        IntStream.range(function, tree.after(function))
            .filter(this::isPlainLet)
            .boxed()
            .flatMap(let -> shortened(let).stream())
            .toList();
    List<Edit> outermost =
        edits.stream()
            .filter(
                edit ->
                    edits.stream()
                        .noneMatch(
                            other -> !other.equals(edit) && other.span().contains(edit.span())))
            .toList();
    boolean onlyAsks = outermost.stream().allMatch(edit -> edit.text().endsWith("?;"));
    return Optional.of(new Steps.Step(onlyAsks ? "`?`" : "`let … else`", outermost))
        .filter(_ -> !outermost.isEmpty());
  }

  /** A type, or a {@code mut} in a pattern, could change what is bound. */
  private boolean isPlainLet(int node) {
    return tree.kind(node) == Kind.LET_DECLARATION
        && Rust.matches(tree.text(node), "^let \\w+ =\\s+(match|if let) ")
        && !tree.text(node).contains("#[")
        && Rust.around(tree, node, at -> tree.kind(at) == Kind.FUNCTION_ITEM) == function;
  }

  private Optional<Edit> shortened(int let) {
    String name = tree.text(tree.child(let, Role.PATTERN));
    return choiceIn(tree.child(let, Role.VALUE))
        .filter(choice -> !name.equals("_") && Rust.diverges(tree, choice.exit()))
        .filter(choice -> !blocks.holdsGuard(choice.value()) && !blocks.holdsGuard(choice.exit()))
        .filter(choice -> binderOf(choice) != NONE)
        .flatMap(choice -> asQuestion(name, choice).or(() -> asLetElse(let, name, choice)))
        .map(text -> new Edit(tree.span(let), text));
  }

  private Optional<Choice> choiceIn(int branching) {
    int condition = tree.child(branching, Role.CONDITION);
    if (tree.kind(condition) == Kind.LET_CONDITION) {
      List<Integer> taken = Rust.statements(tree, tree.child(branching, Role.CONSEQUENCE));
      return taken.size() != 1
          ? Optional.empty()
          : Optional.of(
              new Choice(
                  tree.child(condition, Role.VALUE),
                  tree.child(condition, Role.PATTERN),
                  taken.getFirst(),
                  "",
                  tree.operand(tree.child(branching, Role.ALTERNATIVE))));
    }
    List<Integer> arms = tree.operands(tree.child(branching, Role.BODY));
    if (tree.kind(branching) != Kind.MATCH_EXPRESSION
        || arms.size() != 2
        || arms.stream()
            .anyMatch(arm -> tree.child(tree.child(arm, Role.PATTERN), Role.CONDITION) != NONE)) {
      return Optional.empty();
    }
    boolean exitsFirst = Rust.matches(tree.text(arms.getFirst()), "^(None|Err\\(\\w+\\)) =>");
    int main = exitsFirst ? arms.getLast() : arms.getFirst();
    int other = exitsFirst ? arms.getFirst() : arms.getLast();
    return Optional.of(
        new Choice(
            tree.child(branching, Role.VALUE),
            tree.child(main, Role.PATTERN),
            tree.child(main, Role.VALUE),
            tree.text(tree.child(other, Role.PATTERN)),
            tree.child(other, Role.VALUE)));
  }

  /** The one variable of a pattern such as {@code Some(row)}, if that is what the branch gives. */
  private int binderOf(Choice choice) {
    int pattern = choice.pattern();
    boolean bindsOne = Rust.matches(tree.text(pattern), "^([\\w:]+\\()+[a-z]\\w*\\)+$");
    return IntStream.range(pattern, tree.after(pattern))
        .filter(node -> bindsOne && tree.isLeaf(node) && tree.is(node + 1, ")"))
        .limit(1)
        .filter(node -> tree.is(choice.taken(), tree.text(node)))
        .findFirst()
        .orElse(NONE);
  }

  /** {@code ?} takes its operand whole, so that must be a value that nothing else holds. */
  private Optional<String> asQuestion(String name, Choice choice) {
    String exit = tree.text(choice.exit()).replaceAll("^\\{\\s*|;?\\s*}$", "");
    String pattern = tree.text(choice.pattern());
    boolean passesNone = pattern.matches("Some\\(\\w+\\)") && exit.equals("return None");
    boolean passesError =
        pattern.matches("Ok\\(\\w+\\)")
            && choice.rest().startsWith("Err(")
            && exit.equals("return " + choice.rest());
    boolean isInClosure =
        Rust.around(tree, choice.value(), at -> Rust.isBody(tree, at)) != function;
    return Optional.of("let " + name + " = " + tree.text(choice.value()) + "?;")
        .filter(_ -> (passesNone || passesError) && !isInClosure)
        .filter(_ -> tree.kind(choice.value()) == Kind.CALL_EXPRESSION);
  }

  private Optional<String> asLetElse(int let, String name, Choice choice) {
    int binder = binderOf(choice);
    int value = choice.value();
    String head =
        "let "
            + tree.source().slice(tree.start(choice.pattern()), tree.start(binder))
            + name
            + tree.source().slice(tree.end(binder), tree.end(choice.pattern()))
            + " = "
            + tree.text(value);
    if (!dialect.letElse()
        || !choice.rest().matches("|None|_|Err\\((_|\\.\\.)\\)")
        || head.contains("\n")
        || head.endsWith("}")
        || tree.kind(value) == Kind.BINARY_EXPRESSION
        || blocks.indent(let).length() + head.length() > LONGEST_HEAD) {
      return Optional.empty();
    }
    return Optional.of(head + " else " + blocks.asBlock(choice.exit(), let) + ";");
  }
}

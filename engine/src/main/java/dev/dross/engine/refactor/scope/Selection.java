package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the region that a range of lines means. */
public final class Selection {
  private Selection() {}

  /**
   * Whole statements if the lines hold some. Otherwise the largest expression that fills them, such
   * as the value of an arm or of a field.
   */
  public static Region of(SyntaxTree tree, int function, int line, int endLine) {
    int body = tree.child(function, Role.BODY);
    List<Integer> tokens =
        IntStream.range(body + 2, tree.after(body) - 1)
            .filter(
                node ->
                    tree.isLeaf(node) && tree.line(node) >= line && tree.endLine(node) <= endLine)
            .boxed()
            .toList();
    if (tokens.isEmpty()) {
      throw new Declined(line, "these lines hold no code of the function's body");
    }
    int first = tokens.getFirst();
    int last = tokens.getLast();
    int common = first;
    while (tree.after(common) <= last || tree.isLeaf(common)) {
      common = tree.parent(common);
    }
    Region region = statements(tree, common, first, last).orElse(null);
    if (region == null) {
      region = expression(tree, common, first, last);
    }
    if (Rust.around(
            tree, region.first(), at -> tree.kind(at) == Kind.MACRO_INVOCATION && at > function)
        != NONE) {
      throw new Declined(
          line, "these lines are in a macro's arguments, and nothing says what it does with them");
    }
    return region;
  }

  private static Optional<Region> statements(SyntaxTree tree, int common, int first, int last) {
    for (int at = common;
        at != NONE && (at == common || tree.start(at) >= tree.start(first));
        at = tree.parent(at)) {
      int block = tree.kind(at) == Kind.BLOCK && at == common ? at : tree.parent(at);
      List<Integer> touched =
          tree.kind(block) != Kind.BLOCK
              ? List.of()
              : Rust.statements(tree, block).stream()
                  .filter(node -> node <= last && tree.after(node) > first)
                  .toList();
      if (!touched.isEmpty()
          && tree.start(touched.getFirst()) >= tree.start(first)
          && tree.end(touched.getLast()) <= tree.end(last)) {
        return Optional.of(Region.ofStatements(tree, touched.getFirst(), touched.getLast()));
      }
    }
    return Optional.empty();
  }

  private static Region expression(SyntaxTree tree, int common, int first, int last) {
    boolean isWholeArm =
        tree.kind(common) == Kind.MATCH_ARM
            && tree.start(first) == tree.start(common)
            && tree.end(last) == tree.end(common);
    if (isWholeArm && isValue(tree, tree.child(common, Role.VALUE))) {
      return Region.ofExpression(tree, tree.child(common, Role.VALUE));
    }
    for (int node = common; node < tree.after(common); node++) {
      if (isValue(tree, node)
          && tree.line(node) == tree.line(first)
          && tree.endLine(node) == tree.endLine(last)) {
        return Region.ofExpression(tree, node);
      }
    }
    throw new Declined(
        tree.line(first),
        "these lines are neither whole statements of one block nor one expression"
            + nearest(tree, common, first, last));
  }

  /** Names the longest run of whole statements among these tokens. */
  private static String nearest(SyntaxTree tree, int common, int first, int last) {
    return IntStream.range(common, tree.after(common))
        .filter(node -> tree.kind(node) == Kind.BLOCK)
        .mapToObj(
            block ->
                Rust.statements(tree, block).stream()
                    .filter(
                        node ->
                            tree.start(node) >= tree.start(first)
                                && tree.end(node) <= tree.end(last))
                    .toList())
        .filter(run -> !run.isEmpty())
        .max(Comparator.comparingInt(run -> tree.end(run.getLast()) - tree.start(run.getFirst())))
        .map(
            run ->
                "; lines " + tree.line(run.getFirst()) + "-" + tree.endLine(run.getLast()) + " are")
        .orElse("");
  }

  /** Whether an expression stands where only its value counts, and not the place that it names. */
  public static boolean isValue(SyntaxTree tree, int node) {
    int parent = tree.parent(node);
    Role role = tree.role(node);
    return tree.kind(node).isOperand()
        && !tree.isLeaf(node)
        && switch (tree.kind(parent)) {
          case LET_DECLARATION, MATCH_ARM -> role == Role.VALUE;
          case ASSIGNMENT_EXPRESSION -> role == Role.RIGHT;
          case IF_EXPRESSION ->
              role != Role.ALTERNATIVE
                  && tree.kind(node) != Kind.LET_CONDITION
                  && tree.kind(node) != Kind.LET_CHAIN;
          case CLOSURE_EXPRESSION, FOR_EXPRESSION, WHILE_EXPRESSION, LOOP_EXPRESSION ->
              role == Role.BODY;
          case RETURN_EXPRESSION -> true;
          // A comparison borrows its operands.
          case BINARY_EXPRESSION ->
              Rust.matches(tree.text(tree.child(parent, Role.OPERATOR)), "^[-+*/%^&|]$");
          case ELSE_CLAUSE -> true;
          default ->
              tree.role(parent) == Role.ARGUMENTS
                  || (role == Role.VALUE && tree.grammarName(parent).equals("field_initializer"));
        };
  }
}

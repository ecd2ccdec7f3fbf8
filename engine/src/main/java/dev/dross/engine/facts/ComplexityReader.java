package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;

/**
 * Counts cognitive complexity: one for each break in the linear flow, plus one for each level that
 * it is nested. A {@code match} is one break however many arms it has, and {@code ?} is none.
 */
final class ComplexityReader {
  private final Body body;
  private final SyntaxTree tree;
  private final List<Complexity.Step> steps = new ArrayList<>();
  private int cyclomatic = 1;
  private int deepest;

  private ComplexityReader(Body body) {
    this.body = body;
    this.tree = body.tree();
  }

  static Complexity read(Body body) {
    ComplexityReader reader = new ComplexityReader(body);
    reader.children(body.block(), 0, 0);
    int cognitive = reader.steps.stream().mapToInt(Complexity.Step::cost).sum();
    return new Complexity(cognitive, reader.cyclomatic, reader.deepest, List.copyOf(reader.steps));
  }

  private void visit(int node, int nesting) {
    int inner = nesting;
    switch (tree.kind(node)) {
      case IF_EXPRESSION ->
          inner =
              branch(
                  node,
                  nesting,
                  tree.kind(tree.parent(node)) == Kind.ELSE_CLAUSE ? 1 : 1 + nesting);
      case FOR_EXPRESSION, WHILE_EXPRESSION, LOOP_EXPRESSION ->
          inner = branch(node, nesting, 1 + nesting);
      case MATCH_EXPRESSION -> {
        inner = branch(node, nesting, 1 + nesting);
        cyclomatic += Math.max(1, tree.operands(tree.child(node, Role.BODY)).size()) - 2;
      }
      case LET_DECLARATION ->
          inner = tree.child(node, Role.ALTERNATIVE) == NONE ? nesting : branch(node, nesting, 1);
      case ELSE_CLAUSE -> {
        if (tree.child(node, Kind.BLOCK) != NONE) {
          step(node, 1);
          inner = nesting + 1;
        }
      }
      case CLOSURE_EXPRESSION -> inner = nesting + 1;
      case MATCH_PATTERN -> {
        if (tree.child(node, Role.CONDITION) != NONE) {
          step(node, 1);
          cyclomatic++;
        }
      }
      case BREAK_EXPRESSION, CONTINUE_EXPRESSION -> {
        if (tree.child(node, Kind.LABEL) != NONE) {
          step(node, 1);
        }
      }
      case BINARY_EXPRESSION -> logic(node);
      case LET_CHAIN -> {
        step(node, 1);
        cyclomatic += tree.operands(node).size() - 1;
      }
      case TRY_EXPRESSION -> cyclomatic++;
      case TOKEN_TREE -> {
        if (tree.child(node, Kind.MACRO_ITEMS) == NONE) {
          return;
        }
      }
      default -> {}
    }
    children(node, nesting, inner);
  }

  /** Only the blocks of a construct are nested in it, not its condition or an {@code else if}. */
  private void children(int node, int nesting, int inner) {
    for (int child = tree.firstChild(node); child != NONE; child = tree.next(child)) {
      if (!tree.isLeaf(child) && !body.excludes(child)) {
        Role role = tree.role(child);
        boolean nested =
            role == Role.BODY
                || role == Role.CONSEQUENCE
                || (tree.kind(child) == Kind.BLOCK && role != Role.VALUE && role != Role.CONDITION);
        visit(child, nested ? inner : nesting);
      }
    }
  }

  private int branch(int node, int nesting, int cost) {
    step(node, cost);
    cyclomatic++;
    deepest = Math.max(deepest, nesting + 1);
    return nesting + 1;
  }

  /** A run of the same operator counts once. */
  private void logic(int node) {
    int operator = tree.child(node, Role.OPERATOR);
    String text = tree.is(operator, "&&") ? "&&" : "||";
    if (tree.is(operator, text)) {
      cyclomatic++;
      if (!tree.is(tree.child(tree.parent(node), Role.OPERATOR), text)) {
        step(operator, 1);
      }
    }
  }

  private void step(int node, int cost) {
    steps.add(new Complexity.Step(tree.line(node), cost));
  }
}

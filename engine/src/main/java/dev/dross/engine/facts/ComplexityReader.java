package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.facts.logic.Tables;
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
  private int deepestNode = NONE;
  private int cognitive;
  private int tabular;

  private ComplexityReader(Body body) {
    this.body = body;
    this.tree = body.tree();
  }

  static Complexity read(Body body) {
    ComplexityReader reader = new ComplexityReader(body);
    if (body.block() != NONE) {
      reader.visit(body.block(), 0);
    }
    boolean branches = reader.deepestNode != NONE;
    return new Complexity(
        reader.cognitive,
        reader.cyclomatic,
        reader.deepest,
        List.copyOf(reader.steps),
        reader.tabular,
        branches ? reader.tree.line(reader.deepestNode) : 0,
        branches ? reader.tree.endLine(reader.deepestNode) : 0);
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
      case MATCH_BLOCK -> {
        arms(node, nesting);
        return;
      }
      case CLOSURE_EXPRESSION -> inner = isBodyOfConstant(node) ? nesting : nesting + 1;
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

      default -> {}
    }
    children(node, nesting, inner);
  }

  /**
   * Beyond the few that branch most, an arm may have one {@code if} and its {@code else} for
   * nothing.
   */
  private void arms(int list, int nesting) {
    List<Integer> costs = new ArrayList<>();
    for (int arm = tree.firstChild(list); arm != NONE; arm = tree.next(arm)) {
      if (!tree.isLeaf(arm) && !body.excludes(arm)) {
        int before = cognitive - tabular;
        visit(arm, nesting);
        costs.add(cognitive - tabular - before);
      }
    }
    costs.sort(null);
    for (int arm = 0; arm < costs.size() - Tables.ROWS_READ; arm++) {
      tabular += Math.min(costs.get(arm), nesting + 2);
    }
  }

  /** The outermost closure of a {@code static} or a {@code const} stands for a function's body. */
  private boolean isBodyOfConstant(int closure) {
    int at = tree.parent(closure);
    while (at != body.function() && tree.kind(at) != Kind.CLOSURE_EXPRESSION) {
      at = tree.parent(at);
    }
    return tree.kind(at) == Kind.STATIC_ITEM || tree.kind(at) == Kind.CONST_ITEM;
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
    if (nesting + 1 > deepest) {
      deepest = nesting + 1;
      deepestNode = node;
    }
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
    cognitive += cost;
    steps.add(new Complexity.Step(tree.line(node), cost));
  }
}

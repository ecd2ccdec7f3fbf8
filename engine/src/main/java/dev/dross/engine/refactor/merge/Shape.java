package dev.dross.engine.refactor.merge;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Subject;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A region's tokens with its variables numbered and its constants left open. Two regions with equal
 * {@code tokens} differ only in those.
 *
 * @param variables in the order of their first mentions
 * @param constants the literals, named constants and fields that a parameter could stand for
 */
public record Shape(
    Subject subject,
    Region region,
    List<String> tokens,
    List<Variable> variables,
    List<Integer> constants) {
  /** {@code meanings} has the variables that each node declares or mentions. */
  static Shape of(Subject subject, Region region, Map<Integer, List<Variable>> meanings) {
    SyntaxTree tree = subject.tree();
    Shape shape =
        new Shape(subject, region, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    int node = region.first();
    while (node < tree.after(region.last())) {
      boolean isField = isFieldRead(tree, node) && meanings.containsKey(node + 1);
      boolean isFormat = subject.dialect().inlineArguments() && isFormatString(tree, node);
      boolean isConstant = isField || isFormat || isConstant(tree, node);
      if (isConstant) {
        shape.constants.add(node);
        shape.tokens.add("?" + tree.kind(node));
        shape.mention(meanings.getOrDefault(isField ? node + 1 : node, List.of()));
      } else if (tree.isLeaf(node)
          && !(tree.is(node, ",") && Rust.matches(tree.text(tree.next(node)), "^[\\]}]$"))) {
        shape.token(node, meanings.getOrDefault(node, List.of()));
      }
      node = isConstant ? tree.after(node) : node + 1;
    }
    return shape;
  }

  private void token(int node, List<Variable> meant) {
    SyntaxTree tree = subject.tree();
    boolean namesField =
        tree.kind(node) == Kind.SHORTHAND_FIELD_IDENTIFIER
            || tree.grammarName(tree.parent(node)).equals("shorthand_field_initializer");
    if (meant.isEmpty() || namesField || tree.kind(node) != Kind.IDENTIFIER) {
      tokens.add(tree.text(node));
    }
    mention(meant);
  }

  private void mention(List<Variable> meant) {
    for (Variable variable : meant) {
      if (!variables.contains(variable)) {
        variables.add(variable);
      }
      tokens.add("$" + variables.indexOf(variable));
    }
  }

  private static boolean isConstant(SyntaxTree tree, int node) {
    boolean isNamed =
        tree.kind(node) == Kind.SCOPED_IDENTIFIER
            && Character.isUpperCase(tree.text(tree.child(node, Role.NAME)).charAt(0));
    return (tree.kind(node).isLiteral() || isNamed) && isValue(tree, node);
  }

  /** {@code order.price}, where only its value is taken. */
  static boolean isFieldRead(SyntaxTree tree, int node) {
    return tree.kind(node) == Kind.FIELD_EXPRESSION
        && tree.isLeaf(tree.child(node, Role.VALUE))
        && isValue(tree, node);
  }

  static boolean isFormatString(SyntaxTree tree, int node) {
    int call = tree.parent(tree.parent(node));
    return tree.kind(node) == Kind.STRING_LITERAL
        && tree.kind(call) == Kind.MACRO_INVOCATION
        && Rust.matches(Rust.macroName(tree, call), "^(format|e?print(ln)?|write(ln)?)$")
        && tree.find(Kind.STRING_LITERAL, call) == node;
  }

  private static boolean isValue(SyntaxTree tree, int node) {
    int parent = tree.parent(node);
    boolean isTaken =
        switch (tree.kind(parent)) {
          case BINARY_EXPRESSION -> true;
          case LET_DECLARATION ->
              tree.role(node) == Role.VALUE && !tree.text(parent).contains("ref ");
          case FIELD_EXPRESSION, REFERENCE_EXPRESSION, MATCH_EXPRESSION, LET_CONDITION -> false;
          default ->
              tree.role(parent) == Role.ARGUMENTS
                  || tree.role(node) == Role.VALUE
                  || tree.role(node) == Role.RIGHT;
        };
    return isTaken && Rust.around(tree, node, at -> tree.kind(at) == Kind.MACRO_INVOCATION) == NONE;
  }
}

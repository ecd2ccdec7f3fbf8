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
import java.util.regex.Pattern;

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
      boolean isField = isFieldRead(tree, node) && meanings.containsKey(ownerOf(tree, node));
      boolean isFormat = subject.dialect().inlineArguments() && isFormatString(tree, node);
      boolean isConstant = isField || isFormat || isConstant(tree, node);
      if (isConstant) {
        shape.constants.add(node);
        shape.tokens.add("?" + tree.kind(node));
        shape.mention(meanings.getOrDefault(isField ? ownerOf(tree, node) : node, List.of()));
      } else if (tree.isLeaf(node)
          && !(tree.is(node, ",") && Rust.matches(tree.text(tree.next(node)), "^[\\]}]$"))) {
        shape.token(node, meanings.getOrDefault(node, List.of()));
      }
      node = isConstant ? tree.after(node) : node + 1;
    }
    return shape;
  }

  public boolean isWholeBody() {
    return region.whole() == subject.block();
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
    boolean isOwned =
        tree.kind(node).isString()
            && Rust.matches(tree.text(tree.parent(node)), "\"\\.to_(string|owned)$");
    return (tree.kind(node).isLiteral() || isNamed)
        && (isValue(tree, node) || (isOwned && isValue(tree, tree.parent(tree.parent(node)))));
  }

  /** {@code order.price} or {@code order.price.is_zero()}, where only its value is taken. */
  static boolean isFieldRead(SyntaxTree tree, int node) {
    Kind kind = tree.kind(node);
    return (kind == Kind.FIELD_EXPRESSION || kind == Kind.CALL_EXPRESSION)
        && Rust.matches(tree.text(node), "^\\w+(\\.\\w+(\\(\\))?)+$")
        && isValue(tree, node);
  }

  private static int ownerOf(SyntaxTree tree, int read) {
    return tree.nodeAt(tree.start(read));
  }

  /** One of its constants, with its variables called as those of {@code model} are. */
  String spelling(int index, Shape model) {
    SyntaxTree tree = subject.tree();
    int node = constants.get(index);
    String text = tree.text(node);
    if (!isFieldRead(tree, node) && !isFormatString(tree, node)) {
      return text;
    }
    return Pattern.compile("^\\w+|(?<=\\{)\\w+")
        .matcher(text)
        .replaceAll(
            name ->
                variables.stream()
                    .filter(
                        own ->
                            own.name().equals(name.group())
                                && !own.mentionsIn(tree.span(node)).isEmpty())
                    .map(own -> model.variables.get(variables.indexOf(own)).name())
                    .findFirst()
                    .orElse(name.group()));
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
          case UNARY_EXPRESSION -> tree.opensWith(parent, "!");
          case IF_EXPRESSION -> tree.role(node) == Role.CONDITION;

          case LET_DECLARATION ->
              tree.role(node) == Role.VALUE && !tree.text(parent).contains("ref ");
          case FOR_EXPRESSION,
              FIELD_EXPRESSION,
              REFERENCE_EXPRESSION,
              MATCH_EXPRESSION,
              LET_CONDITION ->
              false;
          default ->
              tree.role(parent) == Role.ARGUMENTS
                  || tree.role(node) == Role.VALUE
                  || tree.role(node) == Role.RIGHT;
        };
    return isTaken && Rust.around(tree, node, at -> tree.kind(at) == Kind.MACRO_INVOCATION) == NONE;
  }
}

package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ties each name in a function to the variable that it means, by Rust's rules of scope. */
final class Variables {
  /** A name in a format string: {@code {name}}, {@code {name:?}} or {@code {:name$}}. */
  private static final Pattern FORMATTED =
      Pattern.compile("\\{\\{|(?<=\\{)[a-z_]\\w*(?=[}:])|[a-z_]\\w*(?=\\$)");

  private final SyntaxTree tree;
  private final List<Variable> all = new ArrayList<>();
  private final List<Variable> visible = new ArrayList<>();
  private int macroDepth;

  private Variables(SyntaxTree tree) {
    this.tree = tree;
  }

  /** In the order of their declarations. */
  static List<Variable> of(SyntaxTree tree, int function) {
    Variables variables = new Variables(tree);
    variables.parameters(function);
    variables.visit(tree.child(function, Role.BODY));
    return variables.all;
  }

  private void parameters(int owner) {
    for (int parameter : tree.operands(tree.child(owner, Role.PARAMETERS))) {
      boolean isTyped = tree.kind(parameter) == Kind.PARAMETER;
      bind(isTyped ? tree.child(parameter, Role.PATTERN) : parameter, parameter, owner);
    }
  }

  private void visit(int node) {
    if (node == NONE) {
      return;
    }
    int outer = visible.size();
    switch (tree.kind(node)) {
      case IDENTIFIER, SELF -> name(node);
      case STRING_LITERAL, RAW_STRING_LITERAL -> formatString(node);
      case SCOPED_IDENTIFIER, SCOPED_TYPE_IDENTIFIER, LABEL, LIFETIME, ATTRIBUTE_ITEM -> {}
      case FUNCTION_ITEM,
          IMPL_ITEM,
          USE_DECLARATION,
          ENUM_ITEM,
          STRUCT_ITEM,
          CONST_ITEM,
          STATIC_ITEM,
          MOD_ITEM,
          TRAIT_ITEM -> {}
      case LET_DECLARATION -> {
        visit(tree.child(node, Role.VALUE));
        visit(tree.child(node, Role.ALTERNATIVE));
        bind(tree.child(node, Role.PATTERN), node, tree.parent(node));
      }
      case LET_CONDITION -> {
        visit(tree.child(node, Role.VALUE));
        bind(tree.child(node, Role.PATTERN), node, guardedBy(node));
      }
      case IF_EXPRESSION -> {
        visit(tree.child(node, Role.CONDITION));
        visit(tree.child(node, Role.CONSEQUENCE));
        leave(outer);
        visit(tree.child(node, Role.ALTERNATIVE));
      }
      case FOR_EXPRESSION -> {
        visit(tree.child(node, Role.VALUE));
        bind(tree.child(node, Role.PATTERN), node, tree.child(node, Role.BODY));
        visit(tree.child(node, Role.BODY));
        leave(outer);
      }
      case MATCH_ARM -> {
        int pattern = tree.child(node, Role.PATTERN);
        bind(tree.firstChild(pattern), node, node);
        visit(tree.child(pattern, Role.CONDITION));
        visit(tree.child(node, Role.VALUE));
        leave(outer);
      }
      case CLOSURE_EXPRESSION -> {
        parameters(node);
        visit(tree.child(node, Role.BODY));
        leave(outer);
      }
      case BLOCK, WHILE_EXPRESSION -> {
        children(node);
        leave(outer);
      }
      case MACRO_INVOCATION, MACRO_DEFINITION -> {
        macroDepth++;
        children(node);
        macroDepth--;
        leave(outer);
      }
      default -> children(node);
    }
  }

  private void children(int node) {
    for (int child = tree.firstChild(node); child != NONE; child = tree.next(child)) {
      visit(child);
    }
  }

  private void leave(int outer) {
    visible.subList(outer, visible.size()).clear();
  }

  private int guardedBy(int condition) {
    int owner = tree.parent(condition);
    owner = tree.kind(owner) == Kind.LET_CHAIN ? tree.parent(owner) : owner;
    return switch (tree.kind(owner)) {
      case IF_EXPRESSION -> tree.child(owner, Role.CONSEQUENCE);
      case WHILE_EXPRESSION -> tree.child(owner, Role.BODY);
      default -> tree.parent(owner);
    };
  }

  private void bind(int pattern, int declaration, int scope) {
    Set<String> bound = new HashSet<>();
    for (int at = pattern; pattern != NONE && at < tree.after(pattern); at++) {
      if (isBinding(at) && bound.add(tree.name(at))) {
        Variable variable = new Variable(tree.text(at), at, declaration, scope);
        all.add(variable);
        visible.add(variable);
      }
    }
  }

  private boolean isBinding(int node) {
    Kind kind = tree.kind(node);
    if (kind == Kind.SELF || kind == Kind.SHORTHAND_FIELD_IDENTIFIER) {
      return !tree.is(node + 1, "::");
    }
    return kind == Kind.IDENTIFIER
        && !Character.isUpperCase(tree.name(node).charAt(0))
        && !isInPath(node)
        && tree.role(node) != Role.TYPE
        && tree.kind(tree.parent(node)) != Kind.LIFETIME;
  }

  private boolean isInPath(int node) {
    return tree.is(node - 1, "::") || tree.is(node + 1, "::") || tree.role(node) == Role.MACRO;
  }

  private void name(int node) {
    if (MacroCalls.isQuoted(tree, node)) {
      if (tree.is(node - 1, "#")) {
        mention(tree.name(node), node, tree.start(node));
      }
      return;
    }
    boolean isBareToken = tree.kind(tree.parent(node)) == Kind.TOKEN_TREE;
    boolean isOtherName =
        isBareToken && (tree.is(node - 1, ".") || tree.is(node + 1, "!") || tree.is(node + 1, ":"));
    if (!isOtherName && !isInPath(node) && !isNamedArgument(node)) {
      mention(tree.name(node), node, tree.start(node));
    }
  }

  /** The {@code width} of {@code format!("{width}", width = 4)}. */
  private boolean isNamedArgument(int node) {
    int parent = tree.parent(node);
    int arguments = tree.kind(parent) == Kind.ASSIGNMENT_EXPRESSION ? tree.parent(parent) : parent;
    return macroDepth > 0
        && tree.is(node + 1, "=")
        && (tree.kind(arguments) == Kind.MACRO_CODE || tree.kind(arguments) == Kind.TOKEN_TREE)
        && tree.operands(arguments).stream().anyMatch(other -> tree.kind(other).isString());
  }

  private void formatString(int literal) {
    if (macroDepth == 0 || MacroCalls.isQuoted(tree, literal)) {
      return;
    }
    String arguments = tree.source().slice(tree.end(literal), tree.end(tree.parent(literal)));
    Matcher found = FORMATTED.matcher(tree.text(literal));
    while (found.find()) {
      if (!found.group().equals("{{")
          && !Rust.matches(arguments, "\\b" + found.group() + " ?=[^=]")) {
        mention(found.group(), literal, tree.start(literal));
      }
    }
  }

  private void mention(String name, int node, int offset) {
    visible.reversed().stream()
        .filter(variable -> tree.name(variable.node()).equals(name))
        .findFirst()
        .ifPresent(variable -> variable.mentions.add(new Variable.Mention(node, offset)));
  }
}

package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Measures one function. */
final class FunctionReader {
  private static final long MIX = 0x9e3779b97f4a7c15L;
  private static final int NAME = -1;
  private static final int LITERAL = -2;

  private FunctionReader() {}

  static FunctionFacts read(SyntaxTree tree, int function, BitSet test, TypeReader types) {
    Body body = new Body(tree, function, test);
    // Only production code is linked and scored.
    boolean isTest = test.get(function);
    int returns = tree.child(function, Role.RETURN_TYPE);
    return new FunctionFacts(
        body.block() != NONE,
        isExempt(tree, function),
        outline(body),
        ComplexityReader.read(body),
        types.read(returns),
        isTest ? List.of() : MutableReader.read(body, types),
        isTest ? List.of() : new CallReader(body, types).calls(),
        forwardsTo(tree, function),
        Logic.read(body, types));
  }

  private static FunctionFacts.Outline outline(Body body) {
    SyntaxTree tree = body.tree();
    int block = body.block() == NONE ? Integer.MAX_VALUE : body.block();
    int lines = 0;
    int lastLine = 0;
    int operations = 0;
    long fingerprint = 0;
    int node = body.function() + 1;
    while (node < tree.after(body.function())) {
      boolean isLeaf = tree.isLeaf(node);
      if (!isLeaf && body.excludes(node)) {
        node = tree.after(node);
        continue;
      }
      if (isLeaf && tree.line(node) != lastLine) {
        lastLine = tree.line(node);
        lines++;
      }
      Kind kind = tree.kind(node);
      // Commas come and go with the formatting.
      if (node >= block && !(kind == Kind.TOKEN && tree.is(node, ","))) {
        fingerprint =
            Long.rotateLeft(
                (fingerprint
                        ^ (kind.isName() ? NAME : kind.isLiteral() ? LITERAL : tree.symbol(node)))
                    * MIX,
                29);
        operations += !isLeaf && isOperation(tree, node) ? 1 : 0;
      }
      node++;
    }
    return new FunctionFacts.Outline(lines, fingerprint, operations);
  }

  private static boolean isOperation(SyntaxTree tree, int node) {
    return switch (tree.kind(node)) {
      case IF_EXPRESSION,
          MATCH_EXPRESSION,
          FOR_EXPRESSION,
          WHILE_EXPRESSION,
          LOOP_EXPRESSION,
          LET_DECLARATION,
          BINARY_EXPRESSION,
          ASSIGNMENT_EXPRESSION,
          COMPOUND_ASSIGNMENT_EXPR,
          CLOSURE_EXPRESSION ->
          true;
      case CALL_EXPRESSION, MACRO_INVOCATION -> !isTableRow(tree, node);
      default -> false;
    };
  }

  /**
   * A call that only fills an arm, a field or an argument, or that goes on a chain, adds no logic.
   */
  private static boolean isTableRow(SyntaxTree tree, int call) {
    int user = tree.parent(call);
    while (tree.kind(user) == Kind.TRY_EXPRESSION || tree.kind(user) == Kind.AWAIT_EXPRESSION) {
      user = tree.parent(user);
    }
    Kind kind = tree.kind(user);
    return kind == Kind.MATCH_ARM
        || kind == Kind.OTHER
        || kind == Kind.FIELD_EXPRESSION
        || kind == Kind.ARRAY_EXPRESSION;
  }

  private static boolean isExempt(SyntaxTree tree, int function) {
    if (Attributes.mayRegister(tree, function)
        || isKeptOnPurpose(tree, function)
        || tree.text(tree.child(function, Kind.FUNCTION_MODIFIERS)).contains("extern")) {
      return true;
    }
    for (int holder = tree.parent(function); holder != NONE; holder = tree.parent(holder)) {
      Kind kind = tree.kind(holder);
      boolean inUnknownMacro =
          kind == Kind.MACRO_INVOCATION
              && !tree.text(tree.child(holder, Role.MACRO)).contains("cfg_");
      if (inUnknownMacro
          || ((kind == Kind.IMPL_ITEM || kind == Kind.MOD_ITEM)
              && (Attributes.mayRegister(tree, holder) || isKeptOnPurpose(tree, holder)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isKeptOnPurpose(SyntaxTree tree, int item) {
    return Attributes.of(tree, item).stream()
        .anyMatch(attribute -> Links.allowsDeadCode(tree.text(attribute)));
  }

  private static String forwardsTo(SyntaxTree tree, int function) {
    List<Integer> statements = tree.operands(tree.child(function, Role.BODY));
    if (statements.size() != 1 || Attributes.has(tree, function, "cfg")) {
      return "";
    }
    int call = statements.getFirst();
    while (tree.kind(call) == Kind.EXPRESSION_STATEMENT
        || tree.kind(call) == Kind.RETURN_EXPRESSION
        || tree.kind(call) == Kind.AWAIT_EXPRESSION) {
      call = tree.operand(call);
    }
    if (tree.kind(call) != Kind.CALL_EXPRESSION) {
      return "";
    }
    int callee = tree.child(call, Role.FUNCTION);
    List<String> passed = new ArrayList<>();
    int name = tree.kind(callee) == Kind.SCOPED_IDENTIFIER ? tree.child(callee, Role.NAME) : callee;
    if (tree.kind(callee) == Kind.FIELD_EXPRESSION
        && tree.is(tree.child(callee, Role.VALUE), "self")) {
      passed.add("self");
      name = tree.child(callee, Role.FIELD);
    }
    tree.operands(tree.child(call, Role.ARGUMENTS))
        .forEach(argument -> passed.add(tree.text(argument)));
    List<String> taken =
        tree.operands(tree.child(function, Role.PARAMETERS)).stream()
            .map(
                parameter ->
                    tree.kind(parameter) == Kind.SELF_PARAMETER
                        ? "self"
                        : tree.text(tree.child(parameter, Role.PATTERN)))
            .toList();
    return tree.kind(name).isName()
            && !CallReader.isConstructor(tree.name(name))
            && passed.equals(taken)
        ? tree.name(name)
        : "";
  }
}

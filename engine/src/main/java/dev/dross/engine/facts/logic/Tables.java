package dev.dross.engine.facts.logic;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;

/** Tells data that is written as code from logic. */
public final class Tables {
  /**
   * How many rows of a list, or arms of a {@code match}, count in full. The reader has the pattern
   * after these.
   */
  public static final int ROWS_READ = 3;

  private Tables() {}

  /**
   * What a statement fills or calls: {@code routes} for {@code routes.add(..)} and {@code routes[0]
   * = ..}, {@code write} for {@code writeln!(..)}. Statements in a row with the same answer are a
   * list. Empty if it is no such statement.
   */
  static String subject(SyntaxTree tree, int statement) {
    int core = statement;
    while (tree.kind(core) == Kind.EXPRESSION_STATEMENT
        || tree.kind(core) == Kind.TRY_EXPRESSION
        || tree.kind(core) == Kind.AWAIT_EXPRESSION) {
      core = tree.operand(core);
    }
    return switch (tree.kind(core)) {
      case MACRO_INVOCATION -> macroSubject(tree, core);
      case BLOCK -> tree.operands(core).size() == 1 ? subject(tree, tree.operand(core)) : "";
      case CALL_EXPRESSION -> callSubject(tree, core);
      case ASSIGNMENT_EXPRESSION -> assignmentSubject(tree, core);
      default -> "";
    };
  }

  /** Whether a statement is a call with a closure among its arguments, as a registration is. */
  static boolean takesClosure(SyntaxTree tree, int statement) {
    int call =
        tree.kind(statement) == Kind.EXPRESSION_STATEMENT ? tree.operand(statement) : statement;
    return tree.child(tree.child(call, Role.ARGUMENTS), Kind.CLOSURE_EXPRESSION) != NONE;
  }

  /** A macro around one call, such as {@code ok!(..)}, stands for that call. */
  private static String macroSubject(SyntaxTree tree, int macro) {
    List<Integer> arguments = tree.operands(tree.child(macro, Kind.MACRO_CODE));
    return arguments.size() == 1
        ? subject(tree, arguments.getFirst())
        : tree.text(tree.child(macro, Role.MACRO)).replace("ln", "");
  }

  private static String callSubject(SyntaxTree tree, int call) {
    int first = firstLeaf(tree, call);
    if (tree.is(first + 1, ".")) {
      return tree.kind(first) == Kind.SELF ? "self." + tree.text(first + 2) : tree.text(first);
    }
    int callee = tree.parent(first);
    while (tree.kind(tree.parent(callee)) == Kind.SCOPED_IDENTIFIER) {
      callee = tree.parent(callee);
    }
    String name =
        tree.text(
            tree.kind(callee) == Kind.SCOPED_IDENTIFIER ? tree.child(callee, Role.NAME) : first);
    return name.startsWith("register_") ? "register" : name;
  }

  /**
   * A value that is worked out from what it is stored in is a step of a calculation, not an entry.
   */
  private static String assignmentSubject(SyntaxTree tree, int assignment) {
    int left = tree.child(assignment, Role.LEFT);
    int right = tree.child(assignment, Role.RIGHT);
    if (right == NONE
        || (tree.kind(left) != Kind.FIELD_EXPRESSION && tree.kind(left) != Kind.INDEX_EXPRESSION)) {
      return "";
    }
    String holder = tree.text(firstLeaf(tree, left));
    for (int at = right; at < tree.after(right); at++) {
      if (tree.is(at, holder)) {
        return "";
      }
    }
    return holder;
  }

  private static int firstLeaf(SyntaxTree tree, int node) {
    int at = node;
    while (!tree.isLeaf(at)) {
      at++;
    }
    return at;
  }
}

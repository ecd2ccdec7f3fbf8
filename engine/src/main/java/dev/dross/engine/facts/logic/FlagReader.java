package dev.dross.engine.facts.logic;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * Finds the flags and options that a function moves from one state to another. Storing a setting is
 * not that, so builders, setters and the arms of a command-line parser are passed over.
 */
public final class FlagReader {
  private static final Pattern BUILDER = Pattern.compile("(&('\\w+ )?mut )?Self");

  private FlagReader() {}

  public static List<FlagChange> read(SyntaxTree tree, int function, IntPredicate excluded) {
    List<FlagChange> changes = new ArrayList<>();
    int end = tree.after(function);
    for (int node = function + 1; node < end; node++) {
      Kind kind = tree.kind(node);
      if (kind == Kind.ASSIGNMENT_EXPRESSION || kind == Kind.COMPOUND_ASSIGNMENT_EXPR) {
        assignment(tree, node, function).ifPresent(changes::add);
      } else if (kind == Kind.FIELD_IDENTIFIER
          && tree.is(node, "take")
          && tree.is(node + 1, "()")) {
        change(tree, tree.child(tree.parent(node), Role.VALUE), FlagChange.To.OFF)
            .ifPresent(changes::add);
      } else if ((kind == Kind.FUNCTION_ITEM || kind == Kind.EXPRESSION_STATEMENT)
          && excluded.test(node)) {
        node = tree.after(node) - 1;
      }
    }
    return changes.isEmpty()
            || BUILDER.matcher(tree.text(tree.child(function, Role.RETURN_TYPE))).matches()
        ? List.of()
        : List.copyOf(changes);
  }

  private static Optional<FlagChange> assignment(SyntaxTree tree, int node, int function) {
    int left = tree.child(node, Role.LEFT);
    int value = tree.child(node, Role.RIGHT);
    if (isOptionArm(tree, node)) {
      return Optional.empty();
    }
    if (tree.is(value, "false") || tree.is(value, "None")) {
      return change(tree, left, FlagChange.To.OFF);
    }
    if (tree.is(value, "true") || (tree.opensWith(value, "Some(") && !isSetter(tree, function))) {
      return change(tree, left, FlagChange.To.ON);
    }
    int operator = tree.child(node, Role.OPERATOR);
    boolean switches =
        tree.opensWith(value, "!") || tree.is(operator, "|=") || tree.is(operator, "&=");
    return switches ? change(tree, left, FlagChange.To.OTHER) : Optional.empty();
  }

  /** As in {@code "--all" => all = true}. */
  private static boolean isOptionArm(SyntaxTree tree, int assignment) {
    int arm = tree.parent(assignment);
    while (tree.kind(arm) == Kind.EXPRESSION_STATEMENT || tree.kind(arm) == Kind.BLOCK) {
      arm = tree.parent(arm);
    }
    if (tree.kind(arm) != Kind.MATCH_ARM) {
      return false;
    }
    int pattern = tree.child(arm, Role.PATTERN);
    return tree.find(Kind.STRING_LITERAL, pattern, tree.after(pattern)) < tree.after(pattern);
  }

  private static boolean isSetter(SyntaxTree tree, int function) {
    return tree.operands(tree.child(function, Role.BODY)).size() == 1;
  }

  private static Optional<FlagChange> change(SyntaxTree tree, int target, FlagChange.To to) {
    List<String> place = new ArrayList<>();
    int at = target;
    for (; tree.kind(at) == Kind.FIELD_EXPRESSION; at = tree.child(at, Role.VALUE)) {
      place.addFirst(tree.name(tree.child(at, Role.FIELD)));
    }
    if (tree.kind(at) != Kind.SELF && tree.kind(at) != Kind.IDENTIFIER) {
      return Optional.empty();
    }
    place.addFirst(tree.name(at));
    int block = target;
    while (block != NONE && tree.kind(block) != Kind.BLOCK && tree.kind(block) != Kind.MATCH_ARM) {
      block = tree.parent(block);
    }
    return Optional.of(new FlagChange(List.copyOf(place), to, block));
  }
}

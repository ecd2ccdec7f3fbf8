package dev.dross.engine.refactor.merge;

import dev.dross.engine.refactor.naming.Vocabulary;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.TypeTraits;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Proposes names for what copies differ in, from the use that is made of it. */
record ParameterNames(SyntaxTree tree, Difference difference) {
  /** Best first. */
  Stream<String> all() {
    if (difference.isGetter()) {
      return difference.type().endsWith("-> bool")
          ? Stream.of("predicate", "condition")
          : Stream.of("field", "value_of");
    }
    Matcher width = Difference.WIDTH_FOLLOWS.matcher(difference.before());
    if (width.find()) {
      return Stream.of(width.group(1).isEmpty() ? "width" : width.group(1) + "_width");
    }
    if (!difference.before().isEmpty()) {
      return Stream.of("label", "subject");
    }
    return Stream.of(byTarget(), byCallee(), byFields(), byOperator(), byMethod(), byType())
        .flatMap(Optional::stream);
  }

  private int parent() {
    return tree.parent(difference.node());
  }

  /** The field or the variable that it is stored in. */
  private Optional<String> byTarget() {
    int parent = parent();
    if (tree.kind(parent) == Kind.LET_DECLARATION) {
      return Optional.of("initial_" + tree.text(tree.child(parent, Role.PATTERN)));
    }
    int target =
        tree.kind(parent) == Kind.ASSIGNMENT_EXPRESSION ? tree.child(parent, Role.LEFT) : parent;
    return Optional.of(tree.text(tree.child(target, Role.FIELD)))
        .filter(_ -> tree.kind(parent) != Kind.FIELD_EXPRESSION);
  }

  /** The parameter of a function in this file that it is given to. */
  private Optional<String> byCallee() {
    String callee = callee();
    int position = tree.operands(parent()).indexOf(difference.node());
    return Rust.itemsNamed(tree, Kind.FUNCTION_ITEM, callee).stream()
        .flatMap(
            function ->
                tree.operands(tree.child(function, Role.PARAMETERS)).stream()
                    .filter(parameter -> tree.kind(parameter) == Kind.PARAMETER)
                    .skip(position)
                    .limit(1))
        .map(parameter -> tree.text(tree.child(parameter, Role.PATTERN)))
        .findFirst();
  }

  private String callee() {
    return tree.role(parent()) == Role.ARGUMENTS
        ? tree.text(tree.child(tree.parent(parent()), Role.FUNCTION)).replaceFirst("(?s).*[:.]", "")
        : "?";
  }

  private Optional<String> byFields() {
    return Shape.isFieldRead(tree, difference.node())
        ? Vocabulary.noun(
            CommonNames.of(
                difference.values().stream().map(read -> read.replaceFirst(".*\\.", "")).toList()))
        : Optional.empty();
  }

  private Optional<String> byOperator() {
    return Optional.of(
        switch (tree.text(tree.child(parent(), Role.OPERATOR))) {
          case "<", "<=", ">", ">=" -> "limit";
          case "==", "!=" -> "expected";
          case "*", "*=" -> "factor";
          case "/", "/=", "%" -> "divisor";
          case "+", "-" -> "offset";
          case "+=", "-=" -> "step";
          case "<<", ">>" -> "shift";
          case "&", "|", "|=", "&=" -> "mask";
          default -> "";
        });
  }

  private Optional<String> byMethod() {
    return Optional.of(
        switch (callee()) {
          case "truncate", "take", "min", "max" -> "limit";
          case "split", "split_once", "join" -> "separator";
          case "push" -> difference.type().equals("char") ? "separator" : "";
          case "push_str", "write_str", "write_all" -> "text";
          case "get", "insert", "entry", "remove", "contains_key" -> "key";
          case "starts_with", "strip_prefix" -> "prefix";
          case "ends_with", "strip_suffix" -> "suffix";
          case "with_capacity", "reserve" -> "capacity";
          case "unwrap_or" -> "default";
          case "from_secs" -> "seconds";
          case "from_millis" -> "millis";
          default -> "";
        });
  }

  private Optional<String> byType() {
    String type = difference.type();
    if (type.equals("&str")) {
      boolean isFallback =
          Rust.matches(
              tree.text(
                  Rust.around(tree, difference.node(), at -> tree.kind(at) == Kind.MATCH_ARM)),
              "^(None|_) =>");
      return Optional.of(
          isFallback
              ? "fallback"
              : difference.values().getFirst().contains(" ") ? "message" : "name");
    }
    return TypeTraits.isScalar(type)
        ? Optional.of("value").filter(_ -> !type.equals("bool"))
        : Vocabulary.noun(Vocabulary.snake(Rust.head(type)));
  }
}

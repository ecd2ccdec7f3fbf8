package dev.dross.engine.change.plan.clippy;

import static dev.dross.engine.change.plan.clippy.Guard.forbid;
import static dev.dross.engine.change.plan.clippy.Guard.require;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.Attribute;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Node;
import java.util.Optional;
import java.util.regex.Pattern;

/** The guards that whole groups of lints share. Clippy saw one build; these ask about the rest. */
final class CommonGuards {
  private static final Pattern STANDARD_TYPE =
      Pattern.compile(
          "(?s)(&\\s*('\\w+ )?(mut )?)?(\\[.*]|str|String|(Vec|VecDeque|Option|(Hash|BTree)(Map|Set))<.*)");

  static final Guard KEEPS_ATTRIBUTES =
      require(
          suggestion ->
              suggestion.edits().stream().noneMatch(edit -> hitsAttribute(suggestion, edit)),
          "it rewrites code that has an attribute, which Clippy may not have seen");

  static final Guard OUTSIDE_MACRO_DEFINITIONS =
      require(
          suggestion ->
              suggestion.before().around().noneMatch(at -> at.kind() == Kind.MACRO_DEFINITION),
          "it edits a macro's definition, and other calls of the macro may need it as it is");

  static final Guard OUTSIDE_UNKNOWN_MACROS =
      forbid(
          suggestion -> Macros.unknownAround(suggestion.before(), suggestion.codebase()),
          "it edits the arguments of `%s!`, which may use them as text or in more than one way");

  static final Guard KEEPS_ASSERT_TEXT =
      require(
          suggestion ->
              suggestion.item().isTest() || !Macros.isInAssertWithoutMessage(suggestion.before()),
          "`assert!` prints its condition, so the panic's message would change");

  static final Guard KEEPS_MACRO_CALLS =
      forbid(
          CommonGuards::lostMacro,
          "it replaces `%s!` with what that gave in this build, which may differ in another");

  static final Guard NO_CFG =
      require(
          suggestion -> !Conditions.within(suggestion.before().owner()),
          "code under a `cfg` nearby may need it as it is");

  static final Guard SAME_TYPES_EVERYWHERE =
      forbid(
          suggestion ->
              suggestion
                  .codebase()
                  .varying()
                  .in(suggestion.before().owner())
                  .map(name -> name.replaceFirst("^\\.", "")),
          "`%s` may have another type under another feature or platform");

  static final Guard CALLS_STANDARD_METHODS =
      forbid(
          CommonGuards::ownMethod,
          "it may call this project's own `%s`, which need not do what the standard one does");

  private CommonGuards() {}

  /** An edit that deletes what an attribute is on leaves it to whatever comes next. */
  private static boolean hitsAttribute(Suggestion suggestion, Edit edit) {
    SyntaxTree tree = suggestion.before().tree();
    Excerpt edited = new Excerpt(tree, edit.span());
    return (edit.span().length() > 0 && edited.around().anyMatch(Attribute.class::isInstance))
        || edited
            .nodes()
            .anyMatch(
                node ->
                    node instanceof Attribute
                        || (edit.text().isBlank() && !Attributes.of(tree, node.id()).isEmpty()));
  }

  private static Optional<String> lostMacro(Suggestion suggestion) {
    return Suggestion.minus(
            Macros.unknownIn(suggestion.before(), suggestion.codebase()).map(Node::text).toList(),
            Macros.unknownIn(suggestion.after(), suggestion.codebase()).map(Node::text).toList())
        .stream()
        .findFirst();
  }

  private static Optional<String> ownMethod(Suggestion suggestion) {
    return Suggestion.minus(
            suggestion.after().calls().toList(), suggestion.before().calls().toList())
        .stream()
        .filter(
            name -> suggestion.codebase().functions(name).stream().anyMatch(CommonGuards::isMethod))
        .filter(name -> !isOnStandardType(suggestion.after(), name))
        .findFirst();
  }

  private static boolean isMethod(Node function) {
    return Parts.of(function, Role.PARAMETERS).stream()
        .flatMap(Node::descendants)
        .anyMatch(part -> part.is("self"));
  }

  private static boolean isOnStandardType(Excerpt code, String method) {
    return code.nodes()
        .filter(node -> node.is(method))
        .allMatch(
            name ->
                name.parent() instanceof Expr.Field field
                    && Locals.writtenType(code, field.receiver().text())
                        .filter(STANDARD_TYPE.asMatchPredicate())
                        .isPresent());
  }
}

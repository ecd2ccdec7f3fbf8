package dev.dross.engine.change.plan.clippy;

import static dev.dross.engine.change.plan.clippy.Guard.forbid;
import static dev.dross.engine.change.plan.clippy.Guard.require;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.ast.Block;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;
import dev.dross.engine.syntax.ast.Path;
import dev.dross.engine.syntax.ast.Stmt;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The guards of lints that keep behaviour except in a situation that the syntax shows. */
final class LintGuards {
  private static final String DROPS_LATER =
      "a temporary value here, such as a lock's guard, may be dropped at another time";

  private static final Set<String> EMPTY_BY_DEFAULT =
      NameList.of("BTreeMap BTreeSet HashMap HashSet PathBuf String Vec VecDeque");

  /** Standard functions that only call {@code as_ref} on what they are given. */
  private static final Set<String> TAKE_AS_REF =
      NameList.of(
          """
          arg args canonicalize create create_dir create_dir_all current_dir env join metadata open
          read_dir read_to_string remove_dir_all remove_file set_extension strip_prefix
          with_extension write
          """);

  static final Guard NO_TEMPORARIES =
      require(suggestion -> !hasTemporaries(suggestion), DROPS_LATER);

  /** Before edition 2024, the temporaries of a block's last expression outlive its variables. */
  static final Guard NO_TEMPORARIES_IN_TAIL =
      require(suggestion -> !hasTemporaries(suggestion) || isAloneInBody(suggestion), DROPS_LATER);

  static final Guard NO_TEMPORARIES_IN_LET_CHAIN =
      require(LintGuards::chainsNoTemporaries, DROPS_LATER);

  static final Guard NO_CALLS =
      require(
          suggestion -> Temporaries.callsNothingOfNote(suggestion.before(), suggestion.codebase()),
          "a call here may run, or its result be dropped, at another time");

  static final Guard NO_CALLS_IN_MACRO =
      require(
          suggestion ->
              suggestion
                  .before()
                  .around()
                  .filter(MacroCall.class::isInstance)
                  .allMatch(
                      call ->
                          Temporaries.callsNothingOfNote(Excerpt.of(call), suggestion.codebase())),
          "the value would be formatted after the other arguments' calls, not before them");

  static final Guard KEEPS_ORDERINGS =
      keeps("< <= > >=", "it turns a comparison round, which gives another answer for NaN");

  static final Guard NO_NEGATED_FLOAT_RANGE =
      require(
          suggestion ->
              !suggestion.added().contains("!")
                  || suggestion.after().tokens().stream()
                      .noneMatch(token -> token.matches("[A-Z].*|\\d[\\d_]*[.ef].*")),
          "if these are floats, NaN would now count as outside the range");

  static final Guard LITERAL_DIVISOR =
      require(
          suggestion -> suggestion.after().text().matches("(?s).*\\(\\s*[1-9]\\w*\\s*\\)"),
          "a divisor of zero would no longer panic");

  static final Guard CONSTANT_CLOSURE =
      require(
          suggestion ->
              suggestion
                  .before()
                  .nodes()
                  .flatMap(at -> at instanceof Expr.Closure it ? Stream.of(it) : Stream.empty())
                  .max(Comparator.comparingInt(Node::end))
                  .filter(closure -> isConstant(closure.body()))
                  .isPresent(),
          "the value would be computed even when it is not needed, and that may panic or have effects");

  static final Guard CAPTURES_NOTHING =
      require(
          LintGuards::capturesNothing,
          "a variable would move into a closure, and may be dropped sooner");

  static final Guard NAMES_A_FUNCTION =
      require(
          suggestion ->
              suggestion.after().tokens().stream()
                  .allMatch(token -> Locals.bindings(suggestion.before(), token).isEmpty()),
          "the variable that it calls would be moved, and may be dropped sooner");

  static final Guard MOVES_NO_RESULT =
      require(
          suggestion ->
              !suggestion.after().text().matches("[\\w.]+\\?;")
                  || suggestion.removed().contains("is_none"),
          "it moves the variable, so what that holds would be dropped sooner");

  static final Guard STANDARD_DEFAULT =
      require(
          LintGuards::replacesStandardDefault,
          "the type's `default` may not do what the call that it replaces does");

  static final Guard STANDARD_CALLEE =
      require(
          LintGuards::isArgumentOfStandardCall,
          "a trait may do one thing for a reference and another for the value");

  static final Guard PLAIN_CLONES =
      forbid(
          suggestion -> suggestion.codebase().oddClone(),
          "`%s` has a `clone` of its own, which a copy would skip");

  static final Guard STANDARD_COLLECT =
      require(
          suggestion ->
              suggestion
                  .codebase()
                  .impls("FromIterator")
                  .noneMatch(impl -> Parts.typeName(impl).equals("Vec")),
          "this project collects into a `Vec` in a way of its own, which `to_vec` would skip");

  static final Guard STANDARD_OPERATORS = notImplemented("\\w+Assign");

  static final Guard STANDARD_ITERATION = notImplemented("IntoIterator");

  static final Guard NOT_IN_UNKNOWN_MACROS =
      forbid(
          LintGuards::macroUsingVariable,
          "`%s!` uses the variable, and may change it under another feature or platform");

  static final Guard IN_TESTS =
      require(suggestion -> suggestion.item().isTest(), "it changes the message of a panic");

  private LintGuards() {}

  /** None of these tokens is in the code as it stands. */
  static Guard without(String tokens, String otherwise) {
    Set<String> unwanted = NameList.of(tokens);
    return require(
        suggestion -> suggestion.before().tokens().stream().noneMatch(unwanted::contains),
        otherwise);
  }

  /** The suggestion removes none of these tokens. */
  static Guard keeps(String tokens, String otherwise) {
    Set<String> kept = NameList.of(tokens);
    return require(
        suggestion -> suggestion.removed().stream().noneMatch(kept::contains), otherwise);
  }

  /** The suggestion brings in one of these tokens. */
  static Guard adds(String tokens, String otherwise) {
    Set<String> wanted = NameList.of(tokens);
    return require(suggestion -> suggestion.added().stream().anyMatch(wanted::contains), otherwise);
  }

  /** For a lint with several messages. If Clippy rewords this one, the guard fails. */
  static Guard says(String words, String otherwise) {
    return require(suggestion -> suggestion.diagnostic().message().contains(words), otherwise);
  }

  private static Guard notImplemented(String trait) {
    return forbid(
        suggestion -> suggestion.codebase().impls(trait).map(Parts::traitName).findFirst(),
        "it may call this project's own `%s`, which need not do the same");
  }

  private static boolean hasTemporaries(Suggestion suggestion) {
    return Temporaries.in(suggestion.before(), suggestion.codebase());
  }

  /** Whether it is directly in a function's body, with no variable declared before it. */
  private static boolean isAloneInBody(Suggestion suggestion) {
    Excerpt code = suggestion.before();
    return code.around()
        .filter(at -> at instanceof Block || at instanceof Expr.Closure)
        .findFirst()
        .filter(body -> body.parent() instanceof Item.Function)
        .filter(
            body ->
                body.children().stream()
                    .filter(statement -> statement.end() <= code.span().start())
                    .noneMatch(statement -> statement instanceof Stmt.Let))
        .isPresent();
  }

  private static boolean chainsNoTemporaries(Suggestion suggestion) {
    return !suggestion.after().isUnparsed()
        && suggestion
            .after()
            .nodes()
            .filter(Expr.LetChain.class::isInstance)
            .flatMap(Node::descendants)
            .flatMap(at -> at instanceof Expr.Let let ? Stream.of(let.value()) : Stream.empty())
            .noneMatch(value -> Temporaries.in(Excerpt.of(value), suggestion.codebase()));
  }

  /** A literal, a name, or a variant made of those. */
  private static boolean isConstant(Expr value) {
    return switch (value) {
      case Literal _, Name _, Path _ -> true;
      case Expr.Call call ->
          Parts.bare(call.callee()).matches("[A-Z]\\w*")
              && call.arguments().stream().allMatch(LintGuards::isConstant);
      default -> false;
    };
  }

  private static boolean capturesNothing(Suggestion suggestion) {
    Excerpt code = suggestion.after();
    return !code.isUnparsed()
        && code.nodes()
            .filter(Expr.Closure.class::isInstance)
            .allMatch(
                closure ->
                    closure
                        .descendants()
                        .filter(at -> at.kind() == Kind.IDENTIFIER || at.kind() == Kind.SELF)
                        .allMatch(name -> isOwn(name, closure, code)));
  }

  private static boolean isOwn(Node name, Node closure, Excerpt code) {
    List<Node> bindings = Locals.bindings(code, name.text());
    return !name.is("self")
        && (bindings.isEmpty()
            || bindings.stream().anyMatch(at -> closure.span().contains(at.span())));
  }

  private static boolean replacesStandardDefault(Suggestion suggestion) {
    List<String> removed = suggestion.removed();
    List<String> types = removed.stream().filter(token -> token.matches("[A-Z]\\w*")).toList();
    boolean runsAsOften =
        removed.contains("default")
            && Stream.of("unwrap_or_else", "or_insert_with", "replace").anyMatch(removed::contains);
    return runsAsOften || EMPTY_BY_DEFAULT.containsAll(types);
  }

  private static boolean isArgumentOfStandardCall(Suggestion suggestion) {
    return !suggestion.before().isUnparsed()
        && suggestion
            .before()
            .around()
            .filter(Expr.Arguments.class::isInstance)
            .findFirst()
            .map(Node::previousToken)
            .map(Node::text)
            .filter(TAKE_AS_REF::contains)
            .filter(
                name ->
                    suggestion.codebase().functions(name).stream().allMatch(LintGuards::takesAsRef))
            .isPresent();
  }

  /** Whether a function's only bounds, if it has any, are {@code AsRef}. */
  private static boolean takesAsRef(Node function) {
    return function.children().stream()
        .filter(part -> part.role() != Role.BODY && part.role() != Role.RETURN_TYPE)
        .flatMap(Node::descendants)
        .filter(part -> part.kind() == Kind.TRAIT_BOUNDS || part.kind() == Kind.ABSTRACT_TYPE)
        .allMatch(bound -> bound.text().matches("(:|impl)\\s*AsRef<[^+]*>"));
  }

  private static Optional<String> macroUsingVariable(Suggestion suggestion) {
    List<String> variable = suggestion.after().tokens();
    return Macros.unknownIn(suggestion.before().owner(), suggestion.codebase())
        .filter(
            name ->
                Macros.arguments(name).stream()
                    .flatMap(Node::descendants)
                    .anyMatch(token -> variable.contains(token.text())))
        .map(Node::text)
        .findFirst();
  }
}

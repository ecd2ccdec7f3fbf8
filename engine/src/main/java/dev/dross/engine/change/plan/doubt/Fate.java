package dev.dross.engine.change.plan.doubt;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Branch;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.Loop;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;
import dev.dross.engine.syntax.ast.Pat;
import dev.dross.engine.syntax.ast.Stmt;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the code around a call does with the error that the call returns. */
enum Fate {
  /** Its function returns it. */
  PASSED_ON,
  /** Its function returns it, under a message of its own. */
  WRAPPED,
  /** It panics, which prints the error with its causes. */
  UNWRAPPED,
  /** It is printed with its causes, and then the program fails. */
  REPORTED,
  /** It is handled with its causes in view, and the program goes on. */
  HANDLED,
  /** Nothing looks at it, and the program goes on. */
  DROPPED,
  /** Only its outermost message is shown, as by {@code {}} or {@code to_string}. */
  SHORTENED,
  UNKNOWN;

  private static final Pattern FAILS =
      Pattern.compile("\\bexit\\((?!0\\))|ExitCode::(FAILURE|from\\((?!0\\)))|\\bpanic!");
  private static final Pattern AMONG_TOKENS =
      Pattern.compile("\\s*(\\.await\\s*)?(\\?|\\.(unwrap|expect)\\()");

  static Fate of(Use use) {
    if (use.isInMacro() && use.isCall()) {
      return amongTokens(requireNonNull(use.name().following()));
    }
    Expr call = use.call();
    return call == null ? UNKNOWN : ofResult(call);
  }

  private static Fate amongTokens(Node arguments) {
    Matcher next =
        AMONG_TOKENS.matcher(
            arguments
                .tree()
                .source()
                .slice(arguments.end(), requireNonNull(arguments.parent()).end()));
    if (!next.lookingAt()) {
      return UNKNOWN;
    }
    boolean inClosure =
        requireNonNull(arguments.parent()).text().contains("|")
            || arguments
                .ancestors()
                .anyMatch(
                    around ->
                        around instanceof Expr.Closure || around.kind() == Kind.MACRO_DEFINITION);
    return next.group(3) != null ? UNWRAPPED : inClosure ? UNKNOWN : PASSED_ON;
  }

  private static Fate ofResult(Node result) {
    Node parent = requireNonNull(result.parent());
    if (parent instanceof Expr.Try || Flow.isReturned(result)) {
      return Flow.returnsFrom(result) == null ? UNKNOWN : PASSED_ON;
    }
    return switch (parent) {
      case Expr.Await _, Expr.Paren _ -> ofResult(parent);
      case Expr.Field field when field.parent() instanceof Expr.MethodCall call -> ofMethod(call);
      case Branch.Match match -> ofHandler(match);
      case Expr.Let let ->
          let.ancestors()
              .filter(around -> around instanceof Branch.If || around instanceof Loop.While)
              .findFirst()
              .map(Fate::ofHandler)
              .orElse(UNKNOWN);
      case Stmt.Let let when let.elseBlock() != null || let.pattern() instanceof Pat.Wildcard ->
          DROPPED;
      case Stmt.Let let when let.pattern() instanceof Name variable -> ofVariable(variable, let);
      case Stmt.Expression statement when statement.hasSemicolon() -> DROPPED;
      case Branch.Arm arm when arm.value().equals(result) ->
          arm.ancestors()
              .filter(Branch.Match.class::isInstance)
              .findFirst()
              .map(Fate::ofResult)
              .orElse(UNKNOWN);
      default -> UNKNOWN;
    };
  }

  /** A result that is kept in a variable can be followed if that is read once. */
  private static Fate ofVariable(Name variable, Stmt.Let let) {
    List<Name> reads =
        requireNonNull(let.parent())
            .mentions(variable.identifier())
            .filter(read -> read.start() >= let.end())
            .toList();
    boolean isFormatted = requireNonNull(let.parent()).text().contains("{" + variable.identifier());
    return reads.size() == 1 && !isFormatted && !reads.getFirst().mayBind()
        ? ofResult(reads.getFirst())
        : UNKNOWN;
  }

  private static Fate ofMethod(Expr.MethodCall call) {
    return switch (call.name().text()) {
      case "unwrap", "expect" -> UNWRAPPED;
      case "map", "and_then", "inspect" -> ofResult(call);
      case "context", "with_context" -> ofResult(call) == PASSED_ON ? WRAPPED : ofResult(call);
      case "ok", "is_ok", "is_err", "is_ok_and", "unwrap_or", "unwrap_or_default", "map_or" ->
          DROPPED;
      case "unwrap_or_else", "or_else", "map_err", "inspect_err", "map_or_else" ->
          !call.arguments().isEmpty()
                  && call.arguments().getFirst() instanceof Expr.Closure handler
                  && handler.parameters().size() == 1
              ? ofClosure(call, handler)
              : UNKNOWN;
      default -> UNKNOWN;
    };
  }

  /** All but {@code unwrap_or_else} may hand an error on, to where it cannot be followed. */
  private static Fate ofClosure(Expr.MethodCall call, Expr.Closure handler) {
    Fate fate = ofError(handler.parameters().getFirst().text(), handler.body());
    return fate == SHORTENED
            || call.isNamed("unwrap_or_else")
            || (fate == DROPPED && !call.isNamed("inspect_err"))
        ? fate
        : UNKNOWN;
  }

  /** Of a {@code match}, an {@code if let} or a {@code while let} on the result. */
  private static Fate ofHandler(Node handler) {
    Set<Fate> fates = EnumSet.noneOf(Fate.class);
    if (handler instanceof Branch.Match match) {
      match.arms().stream()
          .filter(arm -> !arm.pattern().startsWith("Ok("))
          .forEach(arm -> fates.add(ofPattern(arm.pattern(), arm.value())));
    } else if (handler instanceof Branch.If branch && branch.condition() instanceof Expr.Let let) {
      fates.add(
          let.pattern().startsWith("Ok(") ? DROPPED : ofPattern(let.pattern(), branch.then()));
    }
    return fates.contains(SHORTENED)
        ? SHORTENED
        : fates.size() == 1 ? fates.iterator().next() : UNKNOWN;
  }

  private static Fate ofPattern(Pat pattern, Node body) {
    if (pattern instanceof Pat.TupleStruct error
        && error.type().is("Err")
        && error.fields().size() == 1) {
      return ofError(error.fields().getFirst().text().replaceFirst("^ref ", ""), body);
    }
    return pattern instanceof Pat.Wildcard ? DROPPED : UNKNOWN;
  }

  /** What {@code body} does with the error that it knows as {@code name}. */
  private static Fate ofError(String name, Node body) {
    String text = body.text();
    List<Name> mentions = body.mentions(name).filter(mention -> !mention.isMember()).toList();
    if (text.contains("{" + name + "}") || mentions.stream().anyMatch(Fate::isShortened)) {
      return SHORTENED;
    }
    if (mentions.isEmpty() && !text.contains("{" + name + ":")) {
      return DROPPED;
    }
    if (mentions.size() == 1
        && text.matches("\\{?\\s*return Err\\(" + Pattern.quote(name) + "\\);?\\s*}?")
        && Flow.returnsFrom(body) != null) {
      return PASSED_ON;
    }
    if (!mentions.stream().allMatch(mention -> formatOf(mention).isPresent())) {
      return UNKNOWN;
    }
    return FAILS.matcher(text).find() ? REPORTED : HANDLED;
  }

  private static boolean isShortened(Name error) {
    Node next = error.following();
    Node method = next != null && next.is(".") ? next.following() : null;
    return (method != null && method.is("to_string"))
        || error.isPrecededBy("%")
        || formatOf(error).filter(format -> format.matches("(?s).*\\{\\d*}.*")).isPresent();
  }

  /** The format string of the macro that has it as a whole argument. */
  private static Optional<String> formatOf(Name error) {
    if (!(error.parent() instanceof MacroCall.Tokens tokens && tokens.parent() instanceof MacroCall)
        || !error.isPrecededBy(",")
        || error.isFollowedBy(".")) {
      return Optional.empty();
    }
    return tokens.parts().stream()
        .filter(part -> part instanceof Literal literal && literal.isString())
        .findFirst()
        .map(Node::text);
  }
}

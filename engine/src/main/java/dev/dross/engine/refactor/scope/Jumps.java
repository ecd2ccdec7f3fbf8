package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The ways in which control leaves a region, other than through its end.
 *
 * @param errors each {@code ?}, {@code return Err(..)}, {@code return None} and {@code bail!}
 * @param skips each {@code continue} or {@code return} that only skips the rest of the region
 * @param leaves the other jumps. They are all the same, so the helper only says whether one was
 *     reached, and its caller makes it.
 */
public record Jumps(
    Way way, List<Integer> errors, List<Integer> skips, List<Integer> leaves, boolean awaits) {
  /** How a helper hands control back. */
  public enum Way {
    /** It only ever comes to its end. */
    THROUGH,
    /** It may fail, and the call passes that on with {@code ?}. */
    FAILING,
    /** Its result is the function's, which ends with the call. */
    TAIL,
    /** Every path returns, so the function returns what the call gives. */
    RETURNING
  }

  /** The offset of the first jump. */
  int firstAt(SyntaxTree tree) {
    return Stream.of(errors, skips, leaves)
        .flatMap(List::stream)
        .mapToInt(tree::start)
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  static Jumps of(Subject subject, Region region, BuiltBody body) {
    SyntaxTree tree = subject.tree();
    int owner = subject.ownerOf(region.first());
    List<Integer> errors = new ArrayList<>();
    List<Integer> returns = new ArrayList<>();
    List<Integer> skips = new ArrayList<>();
    List<Integer> leaves = new ArrayList<>();
    boolean awaits = false;
    for (int node :
        region.nodes().filter(at -> mayJump(tree, at) && subject.ownerOf(at) == owner).toArray()) {
      switch (tree.kind(node)) {
        case TRY_EXPRESSION -> errors.add(node);
        case AWAIT_EXPRESSION -> awaits = true;
        case RETURN_EXPRESSION ->
            (isError(tree.text(tree.operand(node))) ? errors : returns).add(node);
        case BREAK_EXPRESSION, CONTINUE_EXPRESSION -> loopJump(region, node, skips, leaves);
        case MACRO_INVOCATION -> {
          awaits |=
              Rust.macroName(tree, node).matches("select|join|try_join|select_biased")
                  && isAsync(subject, owner);
          hiddenReturn(subject, node, body)
              .ifPresent(isError -> (isError ? errors : returns).add(node));
        }
        default -> {
          awaits |= tree.is(node, "await");
          bareToken(tree, node, errors, returns);
        }
      }
    }
    Way way = way(subject, region, new Jumps(Way.THROUGH, errors, skips, leaves, awaits), returns);
    errors.addAll(returns);
    leaves.forEach(leave -> requireAlike(region, leave, leaves.getFirst()));
    return new Jumps(way, errors, skips, leaves, awaits);
  }

  private static void requireAlike(Region region, int jump, int first) {
    SyntaxTree tree = region.tree();
    boolean isPlain =
        switch (tree.kind(jump)) {
          case RETURN_EXPRESSION ->
              tree.operand(jump) == NONE || Rust.isConstant(tree.text(tree.operand(jump)));
          case BREAK_EXPRESSION, CONTINUE_EXPRESSION ->
              Rust.matches(tree.text(jump), "^\\w+( '\\w+)?$");
          default -> false;
        };
    if (!isPlain
        || !tree.is(jump, tree.text(first))
        || isInMacro(region, jump)
        || region.isExpression()
        || Rust.diverges(tree, region.last())) {
      throw leaving(tree, jump);
    }
  }

  /** Why a jump cannot be handed to the caller. */
  static Declined leaving(SyntaxTree tree, int jump) {
    String what =
        tree.kind(jump) == Kind.MACRO_INVOCATION
            ? "`" + Rust.macroName(tree, jump) + "!` may return"
            : "`" + tree.text(jump).split("\\W", 2)[0] + "` jumps";
    return new Declined(
        tree.line(jump),
        what + " out of these lines, and a plain result could not tell the caller to do the same");
  }

  private static boolean isAsync(Subject subject, int owner) {
    return owner != subject.function() || subject.hasModifier("async");
  }

  private static boolean mayJump(SyntaxTree tree, int node) {
    return switch (tree.kind(node)) {
      case TRY_EXPRESSION,
          AWAIT_EXPRESSION,
          RETURN_EXPRESSION,
          BREAK_EXPRESSION,
          CONTINUE_EXPRESSION,
          MACRO_INVOCATION ->
          true;
      default -> tree.isLeaf(node) && tree.kind(tree.parent(node)) == Kind.TOKEN_TREE;
    };
  }

  /**
   * A {@code break} among a macro's tokens needs no watching: outside a loop it does not compile.
   */
  private static void bareToken(
      SyntaxTree tree, int token, List<Integer> errors, List<Integer> returns) {
    if (tree.is(token, "return")) {
      (tree.is(token + 1, "Err") ? errors : returns).add(token);
    } else if (tree.is(token, "?")
        && (tree.is(token - 1, ")")
            || tree.kind(token - 1).isName()
            || tree.is(token - 1, "await"))) {
      errors.add(token);
    }
  }

  private static boolean isError(String value) {
    return value.equals("None") || (value.startsWith("Err(") && value.endsWith(")"));
  }

  /**
   * Whether a macro may return, and if so, whether only with an error. MIR does not say which call
   * of a macro a statement came from, so one that returns makes all unknown ones suspect.
   */
  private static Optional<Boolean> hiddenReturn(Subject subject, int call, BuiltBody body) {
    SyntaxTree tree = subject.tree();
    String name = Rust.macroName(tree, call);
    if (MacroCalls.isPlain(name)) {
      return Optional.empty();
    }
    List<String> hidden =
        body.results().stream()
            .filter(
                step ->
                    !step.span().equals(BuiltBody.IN_STD) && !isWrittenOut(subject, step.span()))
            .filter(
                step ->
                    !subject.isOwn(step.span())
                        || tree.span(call).contains(step.span())
                        || isInLocalMacro(tree, step.span()))
            .map(BuiltBody.Step::text)
            .toList();
    if (hidden.isEmpty()) {
      return name.matches("ready|try|r#try") ? Optional.of(name.endsWith("try")) : Optional.empty();
    }
    return Optional.of(
        !name.equals("ready")
            && hidden.stream()
                .allMatch(
                    value ->
                        Rust.matches(
                            value,
                            "^[\\w:]*Result::<.*>::Err\\(|^[\\w:]*Option::<.*>::None|::from_residual\\(")));
  }

  /** Whether a result is set by a {@code ?} or a {@code return} that syntax shows. */
  private static boolean isWrittenOut(Subject subject, Span span) {
    SyntaxTree tree = subject.tree();
    int node = tree.nodeAt(span.start());
    return subject.isOwn(span)
        && Rust.around(
                tree,
                node,
                at ->
                    tree.kind(at) == Kind.RETURN_EXPRESSION
                        || (tree.kind(at) == Kind.TRY_EXPRESSION && tree.end(at) == span.end()))
            != NONE;
  }

  private static boolean isInLocalMacro(SyntaxTree tree, Span span) {
    return Rust.around(
            tree, tree.nodeAt(span.start()), at -> tree.kind(at) == Kind.MACRO_DEFINITION)
        != NONE;
  }

  private static void loopJump(Region region, int jump, List<Integer> skips, List<Integer> leaves) {
    SyntaxTree tree = region.tree();
    String label = tree.text(tree.child(jump, Kind.LABEL));
    int target =
        Rust.around(
            tree,
            jump,
            at ->
                label.isEmpty()
                    ? Rust.isLoop(tree, at)
                    : (Rust.isLoop(tree, at) || tree.kind(at) == Kind.BLOCK)
                        && tree.text(tree.child(at, Kind.LABEL)).equals(label));
    if (region.holds(target)) {
      return;
    }
    boolean onlySkips =
        tree.kind(jump) == Kind.CONTINUE_EXPRESSION
            && Rust.endsWith(tree, region.last()) == tree.child(target, Role.BODY)
            && !isInMacro(region, jump);
    (onlySkips ? skips : leaves).add(jump);
  }

  private static boolean isInMacro(Region region, int node) {
    return region.holds(
        Rust.around(region.tree(), node, at -> region.tree().kind(at) == Kind.MACRO_INVOCATION));
  }

  /**
   * Moves to the lists of {@code found} the {@code returns} that do not give the helper's result.
   */
  private static Way way(Subject subject, Region region, Jumps found, List<Integer> returns) {
    SyntaxTree tree = subject.tree();
    boolean jumpsInLoop = !found.skips.isEmpty() || !found.leaves.isEmpty();
    if (!jumpsInLoop && !(found.errors.isEmpty() && returns.isEmpty())) {
      if (endsFunction(subject, region)) {
        return Way.TAIL;
      }
      if (tree.kind(Rust.core(tree, region.last())) == Kind.RETURN_EXPRESSION) {
        return Way.RETURNING;
      }
    }
    (onlySuccessFollows(subject, region) ? found.errors : found.leaves).addAll(returns);
    returns.clear();
    return found.errors.isEmpty() ? Way.THROUGH : Way.FAILING;
  }

  /** Before the function's last {@code Ok(())}, to return a success is to go on. */
  private static boolean onlySuccessFollows(Subject subject, Region region) {
    SyntaxTree tree = subject.tree();
    List<Integer> body = Rust.statements(tree, subject.block());
    return body.size() > 1
        && tree.is(body.getLast(), "Ok(())")
        && Rust.endsWith(tree, region.last()) == body.get(body.size() - 2);
  }

  private static boolean endsFunction(Subject subject, Region region) {
    SyntaxTree tree = subject.tree();
    int owner = subject.ownerOf(region.first());
    boolean isUnit =
        subject.bodyOf(region.first()).filter(body -> body.result().equals("()")).isPresent();
    int outermost = isUnit ? Rust.endsWith(tree, region.last()) : region.last();
    while (Rust.takesValueOf(tree, outermost) != NONE) {
      outermost = Rust.takesValueOf(tree, outermost);
    }
    return tree.parent(outermost) == owner
        || tree.kind(tree.parent(outermost)) == Kind.RETURN_EXPRESSION;
  }
}

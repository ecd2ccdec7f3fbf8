package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.compiler.built.BuiltBody;
import dev.dross.engine.compiler.built.BuiltBody.Local;
import dev.dross.engine.refactor.scope.Subject.Touch;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;

/**
 * Declines a region whose values would be dropped at another moment, or in another order, once it
 * is a function. No gate could see that. Values that only free memory may go at any time.
 */
final class Drops {
  private final Subject subject;
  private final SyntaxTree tree;
  private final Region region;
  private final Jumps jumps;

  Drops(Subject subject, Region region, Jumps jumps) {
    this.subject = subject;
    this.tree = subject.tree();
    this.region = region;
    this.jumps = jumps;
  }

  void check(BuiltBody body, List<Input> inputs, List<Variable> outputs) {
    for (Variable variable : subject.variables()) {
      if (region.holds(variable.node()) && !region.holds(variable.scope()) && !region.endsBlock()) {
        checkDeclared(variable, outputs);
      }
    }
    inputs.stream()
        .filter(input -> input.passing() == Input.Passing.MOVED)
        .forEach(this::checkMoved);
    body.locals().stream()
        .filter(Temporaries.mayBeMadeIn(subject, region.span()))
        .forEach(this::checkTemporary);
    region.statements().stream()
        .filter(_ -> !region.isExpression() && !region.endsBlock())
        .forEach(statement -> checkMacro(statement, body));
  }

  private void checkDeclared(Variable variable, List<Variable> outputs) {
    int line = tree.line(variable.node());
    boolean isLent =
        subject.touches(variable).stream()
            .anyMatch(
                touch ->
                    touch.use() == BuiltBody.Use.BORROW
                        || touch.use() == BuiltBody.Use.BORROW_MUTABLY);
    if (isLent && subject.handlesAddresses()) {
      throw new Declined(
          line,
          "a raw pointer may point to `"
              + variable.name()
              + "`, which would move or end with the helper");
    }
    if (matters(variable) && !outputs.contains(variable) && !isAlwaysMoved(variable)) {
      throw new Declined(
          line,
          "`"
              + variable.name()
              + "` would be dropped at the end of the helper, and not at the end of its block");
    }
  }

  /** On a path that does not move it, it is now dropped after the helper's own values. */
  private void checkMoved(Input input) {
    Variable variable = input.variable();
    if (input.field().isEmpty()
        && variable.isMentionedAfter(region.span().end())
        && input.mutated()) {
      throw new Declined(
          tree.line(input.mentions().getFirst()),
          "`" + variable.name() + "` is moved and given a new value, which is needed afterwards");
    }
    if (!matters(variable)) {
      return;
    }
    boolean isNext = input.field().isEmpty() && isNextToGo(variable);
    boolean endsScope =
        tree.after(Rust.endsWith(tree, region.last())) >= lastNodeOf(variable.scope())
            && !isInLoopWithin(variable);
    // A future may be dropped at any `.await`.
    boolean mayLeaveFirst =
        jumps.firstAt(tree) < tree.start(input.mentions().getLast())
            || (jumps.awaits()
                && region
                    .nodes()
                    .anyMatch(node -> node < input.mentions().getLast() && tree.is(node, "await")));
    boolean alwaysMoved = input.field().isEmpty() && !input.mutated() && isAlwaysMoved(variable);
    if (!(alwaysMoved && (!mayLeaveFirst || isNext)) && !(endsScope && isNext)) {
      throw new Declined(
          tree.line(input.mentions().getFirst()),
          "`"
              + input.place()
              + (input.field().isEmpty()
                  ? "` is moved on some paths only, so on the others it would be dropped earlier"
                  : "` is moved out of its variable, and might be dropped at another moment"));
    }
  }

  private int lastNodeOf(int scope) {
    int body =
        tree.kind(scope) == Kind.BLOCK
            ? scope
            : tree.child(scope, tree.kind(scope) == Kind.MATCH_ARM ? Role.VALUE : Role.BODY);
    return tree.after(body);
  }

  private boolean isInLoopWithin(Variable variable) {
    return Rust.around(tree, region.first(), at -> Rust.isLoop(tree, at) || Rust.isBody(tree, at))
        > variable.node();
  }

  /** Whether nothing that matters would be dropped between the region's values and this one. */
  private boolean isNextToGo(Variable variable) {
    int declared = tree.end(variable.node());
    boolean variableBetween =
        subject.variables().stream()
            .anyMatch(
                other ->
                    other.node() > variable.node()
                        && other.node() < region.first()
                        && tree.after(other.scope()) > region.first()
                        && matters(other)
                        && !isAlwaysMoved(other));
    return !variableBetween && !holdsTemporary(declared);
  }

  /** Whether a temporary made since an offset is still alive at the region, as a scrutinee's is. */
  private boolean holdsTemporary(int since) {
    return subject.bodies().stream()
        .flatMap(body -> body.locals().stream())
        .anyMatch(
            local ->
                isUnnamed(local)
                    && local.span().start() > since
                    && local.span().end() <= region.span().start()
                    && local.droppedAt() >= region.span().end() - 1
                    && isKept(subject, local));
  }

  /** The iterator of a {@code for} has a name in MIR, but none in the source. */
  private boolean isUnnamed(Local local) {
    return subject.variables().stream()
        .noneMatch(variable -> subject.local(variable).equals(Optional.of(local)));
  }

  /** Whether a temporary still holds something that matters when its scope ends. */
  static boolean isKept(Subject subject, Local temporary) {
    return !temporary.movedWhole()
        && !Rust.head(temporary.type()).matches("ControlFlow|Poll")
        && subject.dropMatters(temporary);
  }

  /** Whether the region moves all of it, outside any branch. */
  private boolean isAlwaysMoved(Variable variable) {
    List<Touch> touches =
        subject.touches(variable).stream()
            .filter(touch -> region.span().contains(touch.span()))
            .toList();
    return touches.stream()
        .filter(
            touch -> touch.moves() && touch.path().isEmpty() && !region.holdsOffset(touch.anchor()))
        .anyMatch(
            move ->
                !isInBranch(tree.nodeAt(move.span().start()))
                    && touches.stream()
                        .noneMatch(
                            later ->
                                later.use() == BuiltBody.Use.ASSIGN
                                    && later.span().end() >= move.span().end()));
  }

  private boolean isInBranch(int node) {
    for (int at = node; region.holds(tree.parent(at)); at = tree.parent(at)) {
      int parent = tree.parent(at);
      boolean mayBeSkipped =
          switch (tree.kind(parent)) {
            case IF_EXPRESSION -> tree.role(at) != Role.CONDITION;
            case MATCH_BLOCK, WHILE_EXPRESSION, LOOP_EXPRESSION, MACRO_INVOCATION, LET_CHAIN ->
                true;
            case FOR_EXPRESSION -> tree.role(at) == Role.BODY;
            case LET_DECLARATION -> tree.role(at) == Role.ALTERNATIVE;
            case BINARY_EXPRESSION -> tree.role(at) == Role.RIGHT;
            case BLOCK -> tree.child(parent, Kind.LABEL) != NONE;
            default -> false;
          };
      if (mayBeSkipped) {
        return true;
      }
    }
    return false;
  }

  private void checkTemporary(Local temporary) {
    if (temporary.droppedAt() < region.span().end()
        || !isKept(subject, temporary)
        || isValueOfRegion(temporary)
        || goesNextAnyway(temporary.droppedAt())) {
      return;
    }
    throw new Declined(
        subject.isOwn(temporary.span())
            ? tree.source().lineOf(temporary.span().start())
            : region.line(),
        "a temporary `"
            + Rust.head(temporary.type().replaceFirst("^<.*>::", ""))
            + "` lives on after these lines, and would be dropped earlier");
  }

  private boolean isValueOfRegion(Local temporary) {
    return region.hasValue() && temporary.span().equals(tree.span(Rust.core(tree, region.last())));
  }

  /** Whether nothing is run or dropped between the region's end and this offset. */
  private boolean goesNextAnyway(int droppedAt) {
    int parent = region.parent();
    if (region.isExpression()) {
      boolean isInitialiser =
          tree.kind(parent) == Kind.LET_DECLARATION
              && tree.kind(tree.child(parent, Role.PATTERN)) == Kind.IDENTIFIER;
      return (isInitialiser || tree.kind(parent) == Kind.MATCH_ARM) && droppedAt < tree.end(parent);
    }
    // Before `Ok(())` a tail becomes a statement, whose temporaries go before the variables.
    boolean becomesStatement = jumps.way() == Jumps.Way.FAILING || !jumps.leaves().isEmpty();
    return region.endsBlock()
        && droppedAt == tree.end(parent) - 1
        && subject.variables().stream()
            .noneMatch(
                other ->
                    other.scope() == parent
                        && (other.node() < region.first() || becomesStatement)
                        && tree.parent(other.declaration()) == parent
                        && matters(other));
  }

  /** A macro such as {@code defer!} declares a variable that the source does not show. */
  private void checkMacro(int statement, BuiltBody body) {
    int call = Rust.core(tree, statement);
    int blockEnd = tree.end(region.parent()) - 1;
    if (tree.kind(call) == Kind.MACRO_INVOCATION
        && !MacroCalls.isPlain(Rust.macroName(tree, call))
        && body.locals().stream()
            .anyMatch(
                local ->
                    local.droppedAt() == blockEnd
                        && !local.name().isEmpty()
                        && subject.dropMatters(local)
                        && isUnnamed(local))) {
      throw new Declined(
          tree.line(call),
          "`"
              + Rust.macroName(tree, call)
              + "!` may declare a guard that lives to the end of its block");
    }
  }

  private boolean matters(Variable variable) {
    return subject.local(variable).filter(subject::dropMatters).isPresent();
  }
}

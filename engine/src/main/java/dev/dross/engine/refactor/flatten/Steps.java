package dev.dross.engine.refactor.flatten;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.refactor.scope.Dialect;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.write.Indents;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways to take one level of nesting out of an {@code if}. */
public final class Steps {

  private static final Pattern ONE_BINDING = Pattern.compile("(Some|Ok)\\(([a-z]\\w*)\\)");
  private static final Pattern ONLY_NAMES =
      Pattern.compile("Some\\(([a-z]\\w*|\\([a-z_, ]+\\))\\)");
  private static final Pattern ONE_JUMP =
      Pattern.compile("\\{\\s*((?:return|continue|break)[^;\\n]*);\\s*}");
  private static final int SHORT_LINES = 3;

  /** In lines. Only a block so long is worth the four lines of a {@code match} that leaves. */
  private static final int WORTH_A_MATCH = 20;

  /** In columns. rustfmt breaks the head of a longer {@code match} awkwardly. */
  private static final int LONGEST_HEAD = 80;

  private final SyntaxTree tree;
  private final int function;
  private final Knowledge known;
  private final Blocks blocks;
  private final Taste taste;
  private final String step;

  /**
   * What is known of a function, in a form that outlasts edits to it.
   *
   * @param guards the text of each temporary whose end can be noticed, without white space
   */
  public record Knowledge(Dialect dialect, Set<String> guards, boolean totallyOrdered) {}

  /** {@code what} is a few words for a summary. */
  public record Step(String what, List<Edit> edits) {
    Step(String what, Edit edit) {
      this(what, List.of(edit));
    }
  }

  private Steps(SyntaxTree tree, int function, Knowledge known) {
    this.tree = tree;
    this.function = function;
    this.known = known;
    this.blocks = new Blocks(tree, function, known.guards());
    this.taste = new Taste(tree, blocks);
    this.step = Indents.step(tree, function);
  }

  public static List<Step> in(SyntaxTree tree, int function, Knowledge known) {
    Steps steps = new Steps(tree, function, known);
    return Stream.concat(
            IntStream.range(function, tree.after(function))
                .boxed()
                .flatMap(node -> steps.at(node).stream()),
            new Unwrapping(tree, function, steps.blocks, known.dialect()).all().stream())
        .toList();
  }

  private Optional<Step> at(int node) {
    if (tree.kind(node) != Kind.IF_EXPRESSION || !isPlainStatement(node)) {
      return Optional.empty();
    }
    return merged(node)
        .or(() -> new WhileLet(tree, function, blocks).of(node))
        .or(() -> unchained(node))
        .or(() -> opened(node));
  }

  private boolean isPlainStatement(int branch) {
    int statement = blocks.statementOf(branch);
    return tree.kind(tree.parent(statement)) == Kind.BLOCK
        && Attributes.of(tree, statement).isEmpty()
        && !tree.text(branch).contains("#[cfg")
        && !isFollowedByCondition(statement)
        && !Rust.hasSemicolon(tree, statement)
        && Rust.around(tree, branch, at -> tree.kind(at) == Kind.FUNCTION_ITEM) == function
        && !blocks.holdsGuard(tree.child(branch, Role.CONDITION));
  }

  /** What ends a block may differ from one configuration to the next. */
  private boolean isFollowedByCondition(int statement) {
    return tree.source().slice(tree.end(statement), tree.end(function)).contains("#[cfg");
  }

  /** {@code if a { if b { … } }} becomes {@code if a && b { … }}. */
  private Optional<Step> merged(int outer) {
    List<Integer> inside = Rust.statements(tree, tree.child(outer, Role.CONSEQUENCE));
    int inner = inside.size() == 1 ? Rust.core(tree, inside.getFirst()) : NONE;
    if (tree.kind(inner) != Kind.IF_EXPRESSION
        || !isPlainStatement(inner)
        || tree.child(outer, Role.ALTERNATIVE) != NONE
        || tree.child(inner, Role.ALTERNATIVE) != NONE) {
      return Optional.empty();
    }
    int first = tree.child(outer, Role.CONDITION);
    int second = tree.child(inner, Role.CONDITION);
    if (!known.dialect().letChains() && (binds(first) || binds(second))) {
      return Optional.empty();
    }
    String body = blocks.moved(tree.span(tree.child(inner, Role.CONSEQUENCE)), inner, outer);
    String oneLine = "if " + operand(first) + " && " + operand(second) + " ";
    String indent = blocks.indent(outer);
    // As rustfmt would have it, which may not be there to do it.
    boolean wraps =
        binds(first) || binds(second) || indent.length() + oneLine.length() > LONGEST_HEAD;
    String head =
        wraps
            ? Stream.of(first, second)
                .flatMap(this::linksOf)
                .collect(joining("\n" + indent + step + "&& ", "if ", "\n" + indent))
            : oneLine;
    return Optional.of(new Step("merged `if`", new Edit(tree.span(outer), head + body)));
  }

  /** The conditions that a chain of {@code &&} joins. */
  private Stream<String> linksOf(int condition) {
    boolean isChain =
        tree.kind(condition) == Kind.LET_CHAIN
            || tree.is(tree.child(condition, Role.OPERATOR), "&&");
    return isChain
        ? tree.operands(condition).stream().flatMap(this::linksOf)
        : Stream.of(operand(condition));
  }

  private boolean binds(int condition) {
    return tree.kind(condition) == Kind.LET_CONDITION || tree.kind(condition) == Kind.LET_CHAIN;
  }

  private String operand(int condition) {
    boolean isLoose = tree.is(tree.child(condition, Role.OPERATOR), "||");
    return isLoose ? "(" + tree.text(condition) + ")" : tree.text(condition);
  }

  /** In {@code if a {…} else if b {…} else {…}} with a long last branch, the others exit early. */
  private Optional<Step> unchained(int first) {
    List<Integer> chain =
        Stream.iterate(first, at -> tree.kind(at) == Kind.IF_EXPRESSION, this::otherwiseOf)
            .toList();
    int last = chain.getLast();
    boolean endsInElse = otherwiseOf(last) != NONE;
    int main = endsInElse ? otherwiseOf(last) : tree.child(last, Role.CONSEQUENCE);
    Optional<String> exit = new Exits(tree, function).after(first);
    if (chain.size() < 2 || exit.isEmpty() || !taste.isLong(main)) {
      return Optional.empty();
    }
    List<String> exits = new ArrayList<>();
    for (int branch : chain) {
      int then = tree.child(branch, Role.CONSEQUENCE);
      int condition = tree.child(branch, Role.CONDITION);
      Optional<String> early =
          then == main
              ? opposite(first, condition, blocks.only(exit.get(), first))
              : leaving(then, exit.get()).map(block -> "if " + tree.text(condition) + " " + block);
      if (early.isEmpty()
          || blocks.holdsGuard(condition)
          || (then != main && blocks.lines(then) * 2 > blocks.lines(main))) {
        return Optional.empty();
      }
      exits.add(early.get());
    }
    String head = String.join("\n" + blocks.indent(first), exits);
    return blocks
        .contents(first, main)
        .map(rest -> new Step("early exit", new Edit(tree.span(first), head + rest)));
  }

  private int otherwiseOf(int branch) {
    return tree.operand(tree.child(branch, Role.ALTERNATIVE));
  }

  private Optional<String> leaving(int block, String jump) {
    return Rust.diverges(tree, block) ? Optional.of(tree.text(block)) : blocks.ending(block, jump);
  }

  private Optional<String> opposite(int branch, int condition, String leaving) {
    return tree.kind(condition) == Kind.LET_CONDITION
        ? binding(branch, condition, leaving)
        : new Negation(tree, known.totallyOrdered())
            .of(condition)
            .map(opposite -> "if " + opposite + " " + leaving);
  }

  private Optional<Step> opened(int branch) {
    int then = tree.child(branch, Role.CONSEQUENCE);
    int otherwise = otherwiseOf(branch);
    Optional<String> exit = new Exits(tree, function).after(branch);
    if (otherwise == NONE) {
      return exit.filter(jump -> !jump.isEmpty() && taste.wantsGuard(branch))
          .flatMap(jump -> guard(branch, blocks.only(jump, branch)));
    }
    if (Rust.diverges(tree, then)) {
      return taste.arePeers(then, otherwise)
          ? Optional.empty()
          : withoutElse(branch, tree.text(then), otherwise, "no `else` after a jump");
    }
    if (tree.kind(otherwise) == Kind.BLOCK && taste.isSideOf(otherwise, then)) {
      Optional<String> leaving =
          Rust.diverges(tree, otherwise)
              ? Optional.of(tree.text(otherwise))
              : exit.filter(_ -> taste.isAfterthought(otherwise, then))
                  .flatMap(jump -> blocks.ending(otherwise, jump));
      return leaving.flatMap(block -> guard(branch, block));
    }
    return tree.kind(otherwise) == Kind.BLOCK && taste.isAfterthought(then, otherwise)
        ? exit.flatMap(jump -> blocks.ending(then, jump))
            .flatMap(block -> withoutElse(branch, block, otherwise, "early exit"))
        : Optional.empty();
  }

  /** The opposite test with {@code leaving} as its block, and then what the {@code if} held. */
  private Optional<Step> guard(int branch, String leaving) {
    int condition = tree.child(branch, Role.CONDITION);
    boolean isLet = tree.kind(condition) == Kind.LET_CONDITION;
    boolean isLong =
        tree.endLine(condition) - tree.line(condition) >= (isLet ? 2 : 1) * SHORT_LINES;
    if (taste.isDescribed(branch) || isLong) {
      return Optional.empty();
    }
    String what = isLet && known.dialect().letElse() ? "`let … else`" : "guard clause";
    return opposite(branch, condition, leaving)
        .flatMap(
            head ->
                blocks
                    .contents(branch, tree.child(branch, Role.CONSEQUENCE))
                    .map(rest -> new Step(what, new Edit(tree.span(branch), head + rest))));
  }

  /** Before {@code let … else}, a {@code match} did its work. */
  private Optional<String> binding(int branch, int condition, String leaving) {
    if (!Rust.isLast(tree, blocks.statementOf(branch)) || tree.text(condition).endsWith("}")) {
      return Optional.empty();
    }
    Matcher bound = ONE_BINDING.matcher(tree.text(tree.child(condition, Role.PATTERN)));
    Matcher jump = ONE_JUMP.matcher(leaving);
    int value = tree.child(condition, Role.VALUE);
    Matcher some = ONLY_NAMES.matcher(tree.text(tree.child(condition, Role.PATTERN)));
    if (some.matches() && jump.matches() && jump.group(1).equals("return None")) {
      // `?` would take a variable's value away, where the pattern may only have looked at it.
      return Optional.of("let " + some.group(1) + " = " + tree.text(value) + "?;")
          .filter(_ -> tree.kind(value) == Kind.CALL_EXPRESSION);
    }
    if (known.dialect().letElse()) {
      return Optional.of(tree.text(condition) + " else " + leaving + ";");
    }
    if (!bound.matches()
        || !jump.matches()
        || blocks.indent(branch).length() + tree.text(condition).length() > LONGEST_HEAD
        || blocks.lines(tree.child(branch, Role.CONSEQUENCE)) < WORTH_A_MATCH) {
      return Optional.empty();
    }
    String name = bound.group(2);
    return Optional.of(
        String.join(
            "\n" + blocks.indent(branch),
            "let " + name + " = match " + tree.text(value) + " {",
            step + bound.group() + " => " + name + ",",
            step
                + (bound.group(1).equals("Some") ? "None" : "Err(_)")
                + " => "
                + jump.group(1)
                + ",",
            "};"));
  }

  private Optional<Step> withoutElse(int branch, String then, int otherwise, String what) {
    String head =
        tree.source().slice(tree.start(branch), tree.start(tree.child(branch, Role.CONSEQUENCE)));
    return Optional.of(otherwise)
        .filter(block -> tree.kind(block) == Kind.BLOCK)
        .flatMap(block -> blocks.contents(branch, block))
        .map(rest -> new Step(what, new Edit(tree.span(branch), head + then + rest)));
  }
}

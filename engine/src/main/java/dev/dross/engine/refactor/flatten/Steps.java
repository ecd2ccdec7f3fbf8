package dev.dross.engine.refactor.flatten;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.refactor.scope.Dialect;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.write.Indents;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The ways to take one level of nesting out of an {@code if}. A block is only opened into the one
 * around it where its variables still end at the same moment.
 */
public final class Steps {

  private static final Pattern ONE_BINDING = Pattern.compile("(Some|Ok)\\(([a-z]\\w*)\\)");
  private static final Pattern ONE_JUMP =
      Pattern.compile("\\{\\s*((?:return|continue|break)[^;\\n]*);\\s*}");
  private static final int SHORT_LINES = 3;
  private static final int LONGEST_SIDE = 12;
  private static final int LEAST_LINES = 4;

  private final SyntaxTree tree;
  private final int function;
  private final Knowledge known;
  private final String step;

  /**
   * What is known of a function, in a form that outlasts edits to it.
   *
   * @param guards the text of each temporary whose end can be noticed, without white space
   */
  public record Knowledge(Dialect dialect, Set<String> guards, boolean totallyOrdered) {}

  /** {@code what} is a few words for a summary. */
  public record Step(String what, Edit edit) {}

  private Steps(SyntaxTree tree, int function, Knowledge known) {
    this.tree = tree;
    this.function = function;
    this.known = known;
    this.step = Indents.step(tree, function);
  }

  public static List<Step> in(SyntaxTree tree, int function, Knowledge known) {
    Steps steps = new Steps(tree, function, known);
    return IntStream.range(function, tree.after(function))
        .boxed()
        .flatMap(node -> steps.at(node).stream())
        .toList();
  }

  private Optional<Step> at(int node) {
    if (tree.kind(node) != Kind.IF_EXPRESSION || !isPlainStatement(node)) {
      return Optional.empty();
    }
    return merged(node).or(() -> asWhileLet(node)).or(() -> opened(node));
  }

  private int statementOf(int branch) {
    return tree.kind(tree.parent(branch)) == Kind.EXPRESSION_STATEMENT
        ? tree.parent(branch)
        : branch;
  }

  private boolean isPlainStatement(int branch) {
    int statement = statementOf(branch);
    return tree.kind(tree.parent(statement)) == Kind.BLOCK
        && Attributes.of(tree, statement).isEmpty()
        && !tree.text(branch).contains("#[cfg")
        && !isFollowedByCondition(statement)
        && !Rust.hasSemicolon(tree, statement)
        && Rust.around(tree, branch, at -> tree.kind(at) == Kind.FUNCTION_ITEM) == function
        && !holdsGuard(tree.child(branch, Role.CONDITION));
  }

  /** What ends a block may differ from one configuration to the next. */
  private boolean isFollowedByCondition(int statement) {
    return tree.source().slice(tree.end(statement), tree.end(function)).contains("#[cfg");
  }

  private boolean holdsGuard(int node) {
    String text = compact(node);
    // An `Option` whose whole content is bound has nothing left to drop.
    String emptied =
        tree.kind(node) == Kind.LET_CONDITION
                && Rust.matches(
                    tree.text(tree.child(node, Role.PATTERN)), "^Some\\((mut )?[a-z]\\w*\\)$")
            ? compact(tree.child(node, Role.VALUE))
            : "";
    return known.guards().stream()
        .anyMatch(guard -> text.contains(guard) && !guard.equals(emptied));
  }

  private String compact(int node) {
    return tree.text(node).replaceAll("\\s", "");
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
    String body = moved(tree.span(tree.child(inner, Role.CONSEQUENCE)), inner, outer);
    return Optional.of(
        new Step(
            "merged `if`",
            new Edit(
                tree.span(outer), "if " + operand(first) + " && " + operand(second) + " " + body)));
  }

  private boolean binds(int condition) {
    return tree.kind(condition) == Kind.LET_CONDITION || tree.kind(condition) == Kind.LET_CHAIN;
  }

  private String operand(int condition) {
    boolean isLoose = tree.is(tree.child(condition, Role.OPERATOR), "||");
    return isLoose ? "(" + tree.text(condition) + ")" : tree.text(condition);
  }

  /**
   * {@code loop { if let P = e { … } else { …; return } }} is a {@code while let}, and what follows
   * it.
   */
  private Optional<Step> asWhileLet(int branch) {
    int block = tree.parent(statementOf(branch));
    int loop = tree.parent(block);
    int condition = tree.child(branch, Role.CONDITION);
    int otherwise = tree.operand(tree.child(branch, Role.ALTERNATIVE));
    List<Integer> ending = Rust.statements(tree, otherwise);
    if (!tree.opensWith(loop, "loop")
        || Rust.statements(tree, block).size() != 1
        || tree.kind(condition) != Kind.LET_CONDITION
        || tree.kind(otherwise) != Kind.BLOCK
        || ending.isEmpty()) {
      return Optional.empty();
    }
    int then = tree.child(branch, Role.CONSEQUENCE);
    // Clippy would want a `for`, which drops its iterator sooner.
    String stepped = tree.text(tree.child(condition, Role.VALUE));
    if (stepped.endsWith(".next()") && !tree.text(then).contains(stepped.replace(".next()", "."))) {
      return Optional.empty();
    }
    String head = "while " + tree.text(condition) + " " + moved(tree.span(then), branch, loop);
    if (ending.size() == 1 && tree.is(Rust.core(tree, ending.getFirst()), "break")) {
      return Optional.of(new Step("`while let`", new Edit(tree.span(loop), head)));
    }
    int jump = Rust.core(tree, ending.getLast());
    List<Integer> body = Rust.statements(tree, tree.child(function, Role.BODY));
    if (tree.kind(jump) != Kind.RETURN_EXPRESSION
        || tree.operand(jump) == NONE
        || Rust.core(tree, body.getLast()) != loop
        || !Rust.isTail(tree, body.getLast())
        || holdsGuard(jump)
        || Rust.matches(tree.text(loop), "\\bbreak\\b")
        || Rust.matches(tree.text(otherwise), "\\bcontinue\\b")) {
      return Optional.empty();
    }
    Region rest = Region.ofStatements(tree, ending.getFirst(), ending.getLast());
    List<Edit> asTail =
        List.of(
            Edit.replace(tree.start(jump), tree.start(tree.operand(jump)), ""),
            Edit.replace(tree.end(jump), rest.code().end(), ""));
    String after =
        Indents.moved(tree, rest.span(), asTail, indent(ending.getFirst()), indent(loop));
    return Optional.of(
        new Step("`while let`", new Edit(tree.span(loop), head + "\n\n" + indent(loop) + after)));
  }

  private Optional<Step> opened(int branch) {
    int then = tree.child(branch, Role.CONSEQUENCE);
    int otherwise = tree.operand(tree.child(branch, Role.ALTERNATIVE));
    Optional<String> exit = new Exits(tree, function).after(branch);
    if (otherwise == NONE) {
      return exit.filter(jump -> !jump.isEmpty())
          .flatMap(
              jump ->
                  guard(
                      branch, "{\n" + indent(branch) + step + jump + ";\n" + indent(branch) + "}"));
    }
    if (Rust.diverges(tree, then)) {
      return withoutElse(branch, tree.text(then), otherwise, "no `else` after a jump");
    }
    if (tree.kind(otherwise) == Kind.BLOCK && isSideOf(otherwise, then)) {
      Optional<String> leaving =
          Rust.diverges(tree, otherwise)
              ? Optional.of(tree.text(otherwise))
              : exit.flatMap(jump -> ending(otherwise, jump));
      return leaving.flatMap(block -> guard(branch, block));
    }
    return tree.kind(otherwise) == Kind.BLOCK && isSideOf(then, otherwise)
        ? exit.flatMap(jump -> ending(then, jump))
            .flatMap(block -> withoutElse(branch, block, otherwise, "early exit"))
        : Optional.empty();
  }

  /** A short block, made to end in a jump. */
  private Optional<String> ending(int block, String jump) {
    List<Integer> statements = Rust.statements(tree, block);
    if (statements.isEmpty() || holdsGuard(statements.getLast())) {
      return Optional.empty();
    }
    int last = statements.getLast();
    boolean isOpen = !Rust.hasSemicolon(tree, last);
    if (jump.isEmpty() ? !isOpen : isOpen && !tree.text(last).endsWith("}")) {
      return Optional.empty();
    }
    List<Edit> edits =
        jump.isEmpty()
            ? List.of(Edit.insert(tree.start(last), "return "), Edit.insert(tree.end(last), ";"))
            : List.of(
                Edit.insert(
                    Region.ofStatements(tree, last, last).span().end(),
                    "\n" + indent(last) + jump + ";"));
    return Optional.of(Indents.moved(tree, tree.span(block), edits, "", ""));
  }

  /** The opposite test with {@code leaving} as its block, and then what the {@code if} held. */
  private Optional<Step> guard(int branch, String leaving) {
    int condition = tree.child(branch, Role.CONDITION);
    boolean isLet = tree.kind(condition) == Kind.LET_CONDITION;
    Optional<String> test =
        isLet
            ? binding(branch, condition, leaving)
            : new Negation(tree, known.totallyOrdered())
                .of(condition)
                .map(opposite -> "if " + opposite + " " + leaving);
    String what = isLet && known.dialect().letElse() ? "`let … else`" : "guard clause";
    return test.flatMap(
        head ->
            contents(branch, tree.child(branch, Role.CONSEQUENCE))
                .map(rest -> new Step(what, new Edit(tree.span(branch), head + rest))));
  }

  /** Before {@code let … else}, a {@code match} did its work. */
  private Optional<String> binding(int branch, int condition, String leaving) {
    if (!Rust.isLast(tree, statementOf(branch)) || tree.text(condition).endsWith("}")) {
      return Optional.empty();
    }
    if (known.dialect().letElse()) {
      return Optional.of(tree.text(condition) + " else " + leaving + ";");
    }
    Matcher bound = ONE_BINDING.matcher(tree.text(tree.child(condition, Role.PATTERN)));
    Matcher jump = ONE_JUMP.matcher(leaving);
    if (!bound.matches() || !jump.matches()) {
      return Optional.empty();
    }
    String name = bound.group(2);
    return Optional.of(
        String.join(
            "\n" + indent(branch),
            "let " + name + " = match " + tree.text(tree.child(condition, Role.VALUE)) + " {",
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
        .flatMap(block -> contents(branch, block))
        .map(rest -> new Step(what, new Edit(tree.span(branch), head + then + rest)));
  }

  /** A block's statements, one level further out, if that changes neither a scope nor a drop. */
  private Optional<String> contents(int branch, int block) {
    List<Integer> statements = Rust.statements(tree, block);
    if (lines(block) < LEAST_LINES
        || statements.isEmpty()
        || statements.stream().anyMatch(statement -> Rust.isItem(tree, statement))) {
      return Optional.empty();
    }
    int last = Rust.core(tree, statements.getLast());
    boolean isOpen = !Rust.hasSemicolon(tree, statements.getLast());
    boolean endsInBlock = tree.text(last).endsWith("}");
    boolean declares =
        statements.stream()
            .anyMatch(
                statement ->
                    tree.kind(statement) == Kind.LET_DECLARATION
                        || tree.kind(Rust.core(tree, statement)) == Kind.MACRO_INVOCATION);
    if (!Rust.isLast(tree, statementOf(branch)) && (declares || (isOpen && !endsInBlock))) {
      return Optional.empty();
    }
    int lingering =
        tree.kind(last) == Kind.IF_EXPRESSION
            ? tree.child(last, Role.CONDITION)
            : endsInBlock && tree.child(last, Role.VALUE) != NONE
                ? tree.child(last, Role.VALUE)
                : last;
    if (isOpen && holdsGuard(lingering)) {
      return Optional.empty();
    }
    Span inside = Region.ofStatements(tree, statements.getFirst(), statements.getLast()).span();
    return Optional.of("\n" + indent(branch) + moved(inside, statements.getFirst(), branch));
  }

  private String moved(Span span, int from, int to) {
    return Indents.moved(tree, span, List.of(), indent(from), indent(to));
  }

  private String indent(int node) {
    return tree.source().indentAt(tree.start(node));
  }

  /** Whether one branch is plainly the exception, and the other the main path. */
  private boolean isSideOf(int side, int main) {
    return lines(side) < lines(main)
        && lines(side) <= Math.clamp(lines(main) / 4, SHORT_LINES, LONGEST_SIDE);
  }

  private int lines(int block) {
    return tree.endLine(block) - tree.line(block) - 1;
  }
}

package dev.dross.engine.refactor.choice;

import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The regions that a person would think of: an arm, a branch, a loop or its body, an initialiser, a
 * closure, and a run of statements that starts and ends where a thought does.
 */
public final class Regions {
  private static final int MOST_STATEMENTS = 14;

  private static final Pattern QUOTED = Pattern.compile("`([a-z_]\\w*)`");

  private final SyntaxTree tree;
  private final Set<Region> found = new LinkedHashSet<>();

  private Regions(SyntaxTree tree) {
    this.tree = tree;
  }

  public static List<Region> in(SyntaxTree tree, int function) {
    Regions regions = new Regions(tree);
    int body = tree.child(function, Role.BODY);
    int node = body;
    while (node < tree.after(body)) {
      boolean isClosed =
          tree.kind(node) == Kind.MACRO_INVOCATION
              || tree.kind(node) == Kind.UNSAFE_BLOCK
              || Rust.isItem(tree, node);
      if (!isClosed) {
        regions.visit(node);
      }
      node = isClosed ? tree.after(node) : node + 1;
    }
    return List.copyOf(regions.found);
  }

  private void visit(int node) {
    Kind parent = tree.kind(tree.parent(node));
    boolean isNamedValue =
        parent == Kind.ASSIGNMENT_EXPRESSION
            ? tree.role(node) == Role.RIGHT
            : tree.role(node) == Role.VALUE
                && (parent == Kind.MATCH_ARM
                    || parent == Kind.LET_DECLARATION
                    || tree.grammarName(tree.parent(node)).equals("field_initializer"));
    if (isNamedValue) {
      found.add(Region.ofExpression(tree, node));
    }
    List<Integer> statements =
        tree.kind(node) == Kind.BLOCK ? Rust.statements(tree, node) : List.of();
    if (!statements.isEmpty()) {
      found.add(runOf(statements.getFirst(), statements.getLast()));
      runs(statements);
    }
  }

  /**
   * A comment stays behind if it says when its branch is taken or which step comes now, if its
   * paragraph goes on after the run, or if it relates the result to other variables.
   */
  private Region runOf(int first, int last) {
    Region run = Region.ofStatements(tree, first, last);
    boolean explainsBranch =
        tree.is(tree.previous(first), "{")
            && !tree.opensWith(first, "if ")
            && tree.kind(tree.parent(run.parent())) != Kind.FUNCTION_ITEM
            && Rust.matches(
                tree.source().slice(run.span()), "^(?i)// *(if|when|otherwise|in this case)\\b");
    boolean namesOthers =
        QUOTED
            .matcher(tree.source().slice(run.span().start(), tree.start(first)))
            .results()
            .map(name -> name.group(1))
            .anyMatch(name -> !Rust.hasWord(run.text(), name) && isVariable(name, first));
    boolean tellsOrder =
        Rust.matches(
            tree.source().slice(run.span().start(), tree.start(first)),
            "^(?i)// *(first|second|then|next|now|finally|we now|at this point|found|we (have|are|got))\\b");
    int next = tree.next(tree.is(tree.next(last), ";") ? tree.next(last) : last);
    boolean paragraphGoesOn =
        !Rust.isLast(tree, last)
            && tree.line(next) <= tree.endLine(last) + 1
            && !Rust.isEpilogue(tree, next);
    return explainsBranch
            || paragraphGoesOn
            || tellsOrder
            || tree.source().slice(run.span()).startsWith("// Otherwise")
            || (namesOthers && tree.opensWith(first, "let "))
        ? new Region(tree, first, last, false, new Span(tree.start(first), run.span().end()))
        : run;
  }

  private boolean isVariable(String name, int node) {
    int function = Rust.around(tree, node, at -> tree.kind(at) == Kind.FUNCTION_ITEM);
    return IntStream.range(function, tree.after(function))
        .anyMatch(at -> tree.kind(at) == Kind.IDENTIFIER && tree.is(at, name));
  }

  private void runs(List<Integer> statements) {
    for (int from = 0; from < statements.size(); from++) {
      for (int to = from;
          to < statements.size() && to < from + longestFrom(statements.get(from));
          to++) {
        boolean isLoneLet =
            from == to
                && tree.kind(statements.get(to)) == Kind.LET_DECLARATION
                && !hasHeading(statements, from);
        if (starts(statements, from, to)
            && ends(statements, to)
            && !isLoneLet
            && !(from == to && isBareBlock(statements.get(to)))) {
          found.add(runOf(statements.get(from), statements.get(to)));
        }
      }
    }
  }

  /** Its helper would keep the braces. What is inside them is a region of its own. */
  private boolean isBareBlock(int statement) {
    return tree.kind(Rust.core(tree, statement)) == Kind.BLOCK
        || (tree.kind(statement) == Kind.LET_DECLARATION
            && tree.kind(tree.child(statement, Role.VALUE)) == Kind.BLOCK);
  }

  /** A value may be built up in many steps. */
  private int longestFrom(int statement) {
    return tree.opensWith(statement, "let mut ") ? 3 * MOST_STATEMENTS : MOST_STATEMENTS;
  }

  private boolean starts(List<Integer> statements, int from, int to) {
    int first = statements.get(from);
    boolean feedsNext =
        tree.kind(first) == Kind.LET_DECLARATION
            && (to - from <= 3 || tree.opensWith(first, "let mut "));
    return from == 0
        || from == to
        || feedsNext
        || hasGapBefore(statements, from)
        || isCompound(statements.get(from - 1))
        || (from == 1 && tree.text(statements.getFirst()).endsWith("?;"));
  }

  private boolean ends(List<Integer> statements, int to) {
    return to == statements.size() - 1
        || hasGapBefore(statements, to + 1)
        || isCompound(statements.get(to))
        || (to + 2 == statements.size() && Rust.isEpilogue(tree, statements.getLast()));
  }

  private boolean hasHeading(List<Integer> statements, int at) {
    return !Region.ofStatements(tree, statements.get(at), statements.get(at)).heading().isEmpty();
  }

  /** A blank line or a comment. */
  private boolean hasGapBefore(List<Integer> statements, int at) {
    return tree.line(statements.get(at)) > tree.endLine(statements.get(at - 1)) + 1;
  }

  private boolean isCompound(int statement) {
    return tree.endLine(statement) > tree.line(statement) + 1
        && Rust.matches(tree.text(statement), "};?$");
  }
}

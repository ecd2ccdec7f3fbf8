package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some neighbouring statements of one block, or one expression.
 *
 * @param first its first node; for an expression, also its {@code last}
 * @param span its text, with the comments that belong to it
 * @param adopted {@code let}s from further up in its block, which go along with it
 */
public record Region(
    SyntaxTree tree, int first, int last, boolean isExpression, Span span, List<Integer> adopted) {
  public Region(SyntaxTree tree, int first, int last, boolean isExpression, Span span) {
    this(tree, first, last, isExpression, span, List.of());
  }

  /** An expression. A plain block stands for the statements in it. */
  public static Region ofExpression(SyntaxTree tree, int node) {
    List<Integer> inside = Rust.statements(tree, node);
    boolean isPlainBlock = tree.kind(node) == Kind.BLOCK && tree.child(node, Kind.LABEL) == NONE;
    return isPlainBlock && !inside.isEmpty()
        ? ofStatements(tree, inside.getFirst(), inside.getLast())
        : new Region(tree, node, node, true, tree.span(node));
  }

  public static Region ofStatements(SyntaxTree tree, int first, int last) {
    return new Region(tree, first, last, false, new Span(startOf(tree, first), endOf(tree, last)));
  }

  /** Takes in the comments on the lines directly above; at the top of a block, all of them. */
  private static int startOf(SyntaxTree tree, int statement) {
    SourceText source = tree.source();
    int attributed = Attributes.first(tree, statement);
    int before = tree.previous(attributed);
    int start = tree.start(attributed);
    for (Span comment : commentsBetween(tree, tree.end(before), start).reversed()) {
      boolean touches = source.lineOf(comment.end() - 1) + 1 >= source.lineOf(start);
      if (source.lineOf(comment.start()) == tree.endLine(before)
          || !(touches || tree.is(before, "{"))) {
        break;
      }
      start = comment.start();
    }
    return start;
  }

  /** Takes in a comment on the same line; at the end of a block, all of them. */
  private static int endOf(SyntaxTree tree, int statement) {
    int closed = tree.is(tree.next(statement), ";") ? tree.next(statement) : statement;
    int after = tree.next(closed);
    int end = tree.end(closed);
    for (Span comment : commentsBetween(tree, end, tree.start(after))) {
      if (tree.is(after, "}") || tree.source().lineOf(comment.start()) == tree.endLine(closed)) {
        end = comment.end();
      }
    }
    while (tree.source().at(end - 1) == '\n' || tree.source().at(end - 1) == '\r') {
      end--;
    }
    return end;
  }

  public static List<Span> commentsBetween(SyntaxTree tree, int from, int to) {
    List<Span> all = tree.comments();
    int found =
        Collections.binarySearch(all, new Span(from, from), Comparator.comparingInt(Span::start));
    return all.subList(found < 0 ? -found - 1 : found, all.size()).stream()
        .takeWhile(comment -> comment.start() < to)
        .toList();
  }

  /** The text of each comment in a span. */
  public static List<String> commentsIn(SyntaxTree tree, Span span) {
    return commentsBetween(tree, span.start(), span.end()).stream()
        .map(comment -> tree.source().slice(comment).strip())
        .toList();
  }

  /** From its first token to its last. */
  public Span code() {
    return new Span(
        tree.start(first),
        tree.end(tree.is(tree.next(last), ";") && !isExpression ? tree.next(last) : last));
  }

  public int line() {
    return tree.source().lineOf(span.start());
  }

  public int endLine() {
    return tree.source().lineOf(span.end() - 1);
  }

  public String text() {
    return tree.source().slice(code());
  }

  public IntStream nodes() {
    return IntStream.range(isExpression ? first : Attributes.first(tree, first), tree.after(last));
  }

  public IntStream nodes(Kind kind) {
    return nodes().filter(node -> tree.kind(node) == kind);
  }

  public boolean holds(int node) {
    return first <= node && node < tree.after(last);
  }

  public boolean declares(Variable variable) {
    return holds(variable.node()) || adopted.contains(variable.declaration());
  }

  /**
   * Whether it only repeats an adopted declaration, since the rest of the function needs it too.
   */
  public boolean repeats(Variable variable) {
    return adopted.contains(variable.declaration())
        && !tree.opensWith(variable.declaration(), "let mut ")
        && variable.mentions.size() > variable.mentionsIn(span).size();
  }

  public boolean holdsOffset(int offset) {
    return span.start() <= offset && offset < span.end();
  }

  public boolean overlaps(Region other) {
    return tree.equals(other.tree)
        && span.start() < other.span.end()
        && other.span.start() < span.end();
  }

  /** Its statements; for an expression, itself. */
  public List<Integer> statements() {
    return isExpression
        ? List.of(first)
        : Rust.statements(tree, parent()).stream().filter(this::holds).toList();
  }

  public int parent() {
    return tree.parent(first);
  }

  public boolean endsBlock() {
    return !isExpression && Rust.isLast(tree, last);
  }

  public boolean isWholeBlock() {
    return endsBlock() && Rust.statements(tree, parent()).getFirst() == first;
  }

  /** Whether it ends in an expression whose value goes somewhere. That may be {@code ()}. */
  public boolean hasValue() {
    return isExpression || Rust.isTail(tree, last);
  }

  /** The node that it is all of: its expression, or its block if it fills that. */
  public int whole() {
    return isExpression ? first : isWholeBlock() ? parent() : NONE;
  }

  /** The comments above its first statement. */
  public List<Span> heading() {
    return commentsBetween(tree, span.start(), tree.start(first));
  }
}

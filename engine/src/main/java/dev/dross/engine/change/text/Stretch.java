package dev.dross.engine.change.text;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Whole lines around an edit that can be parsed and formatted without the rest of their file: some
 * statements or items, inside stand-ins for what encloses them.
 *
 * @param first from 1
 * @param head the stand-ins' opening lines
 * @param tail their closing lines
 */
record Stretch(int first, int last, String head, String tail) {
  /** A block with this many statements keeps its shape whatever happens to one of them. */
  private static final int STEADY = 20;

  /** Empty if the edit's statement or item shares a line with other code. */
  static Optional<Stretch> around(SyntaxTree tree, Span edit) {
    int from = partAt(tree, tree.nodeAt(edit.start()));
    boolean endsALine =
        edit.length() == 0 && edit.start() > 0 && tree.source().at(edit.start()) == '\n';
    from = endsALine ? partAt(tree, tree.nodeAt(edit.start() - 1)) : from;
    while (from > 0 && tree.end(from) < edit.end()) {
      from = partAt(tree, tree.parent(from));
    }
    if (from <= 0) {
      return Optional.empty();
    }
    int to = from;
    // rustfmt sorts imports with their neighbours, and an attribute is nothing without its item.
    while (isImport(tree, from) && isImport(tree, tree.previous(from))) {
      from = tree.previous(from);
    }
    while (isImport(tree, to)
        ? isImport(tree, tree.next(to))
        : tree.kind(to) == Kind.ATTRIBUTE_ITEM && tree.next(to) != NONE) {
      to = tree.next(to);
    }
    return of(tree, Attributes.start(tree, from), to);
  }

  private static Optional<Stretch> of(SyntaxTree tree, int start, int last) {
    SourceText source = tree.source();
    int line = source.lineOf(start);
    String indent = source.indentAt(start);
    String after = source.slice(tree.end(last), source.lineSpan(tree.endLine(last)).end()).strip();
    if (source.lineSpan(line).start() + indent.length() != start
        || !(after.isEmpty() || after.startsWith("//"))) {
      return Optional.empty();
    }
    String step = indent.startsWith("\t") ? "\t" : stepOf(tree, last);
    int depth = step.isEmpty() ? 0 : indent.length() / step.length();
    int list = tree.parent(last);
    boolean isCode = tree.kind(list) == Kind.BLOCK;
    StringBuilder head = new StringBuilder();
    StringBuilder tail = new StringBuilder();
    for (int level = 0; level < depth; level++) {
      String opening =
          isCode
              ? level == 0 ? "fn f() {" : "{"
              : level < depth - 1 ? "mod m {" : openingOf(tree.kind(tree.parent(list)));
      head.append(step.repeat(level)).append(opening).append('\n');
      tail.insert(0, step.repeat(level) + "}\n");
    }
    if (isCode) {
      // With neighbours, a statement is neither the block's only one nor its value.
      head.append(indent).append("before();\n");
      tail.insert(0, tree.is(tree.next(last), "}") ? "" : indent + "after();\n");
    }
    return Optional.of(new Stretch(line, tree.endLine(last), head.toString(), tail.toString()))
        .filter(_ -> !isCode || depth > 0);
  }

  /** The smallest item or statement around a node whose list does not change shape with it. */
  private static int partAt(SyntaxTree tree, int node) {
    int at = node;
    while (at > 0 && !isSteadyList(tree, tree.parent(at))) {
      at = tree.parent(at);
    }
    return at > 0 && tree.isLeaf(at) && !tree.kind(at).isOperand()
        ? partAt(tree, tree.parent(at))
        : at;
  }

  private static boolean isSteadyList(SyntaxTree tree, int list) {
    if (tree.kind(list) != Kind.BLOCK) {
      return list == 0 || tree.kind(list) == Kind.DECLARATION_LIST;
    }
    return IntStream.iterate(tree.firstChild(list), child -> child != NONE, tree::next)
            .limit(STEADY)
            .count()
        == STEADY;
  }

  /** The indentation of the outermost node that has any. */
  private static String stepOf(SyntaxTree tree, int node) {
    String step = "";
    for (int at = node; at > 0; at = tree.parent(at)) {
      String own = tree.source().indentAt(tree.start(at));
      step = own.isEmpty() ? step : own;
    }
    return step;
  }

  private static String openingOf(Kind holder) {
    return holder == Kind.IMPL_ITEM
        ? "impl T {"
        : holder == Kind.TRAIT_ITEM ? "trait T {" : "mod m {";
  }

  private static boolean isImport(SyntaxTree tree, int node) {
    return tree.kind(node) == Kind.USE_DECLARATION;
  }

  /** Its bytes in the file, with its last line end. */
  Span spanIn(SourceText source) {
    return new Span(source.lineSpan(first).start(), source.startOf(last + 1));
  }

  /** Some text in its place, as a file of its own. */
  String wrapped(String text) {
    return head + text + tail;
  }

  /** The reverse; empty if the stand-ins have changed. */
  Optional<String> unwrapped(String file) {
    boolean isIntact =
        file.startsWith(head)
            && file.endsWith(tail)
            && file.length() >= head.length() + tail.length();
    return isIntact
        ? Optional.of(file.substring(head.length(), file.length() - tail.length()))
        : Optional.empty();
  }
}

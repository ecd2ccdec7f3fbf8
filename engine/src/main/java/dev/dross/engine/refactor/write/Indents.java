package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Moves code sideways, and leaves the insides of its strings alone. */
public final class Indents {
  private Indents() {}

  /** One level of a function's indentation. */
  public static String step(SyntaxTree tree, int function) {
    String outer = tree.source().indentAt(tree.start(function));
    int first = tree.operand(tree.child(function, Role.BODY));
    String inner = first == NONE ? "" : tree.source().indentAt(tree.start(first));
    return inner.length() > outer.length() && inner.startsWith(outer)
        ? inner.substring(outer.length())
        : "    ";
  }

  /**
   * A span's text with some edits made. Each line after the first that was indented by {@code from}
   * is indented by {@code to} instead. Lines end in a line feed.
   */
  public static String moved(SyntaxTree tree, Span span, List<Edit> edits, String from, String to) {
    SourceText source = tree.source();
    List<Edit> all = new ArrayList<>(edits);
    for (int line = source.lineOf(span.start()) + 1;
        line <= source.lineOf(span.end() - 1);
        line++) {
      Span whole = source.lineSpan(line);
      Edit shift = Edit.replace(whole.start(), whole.start() + from.length(), to);
      if (source.line(line).startsWith(from)
          && !source.line(line).isBlank()
          && !isInString(tree, line)
          && edits.stream()
              .noneMatch(
                  edit ->
                      edit.span().start() < whole.start() && whole.start() < edit.span().end())) {
        all.add(shift);
      }
    }
    all.sort(
        Comparator.comparingInt((Edit edit) -> edit.span().start())
            .thenComparingInt(edit -> edit.span().end()));
    StringBuilder text = new StringBuilder();
    int at = span.start();
    for (Edit edit : all) {
      text.append(source.slice(at, edit.span().start())).append(edit.text());
      at = edit.span().end();
    }
    return text.append(source.slice(at, span.end())).toString().replace("\r\n", "\n");
  }

  /** After a backslash, a plain string skips the next line's indentation. */
  private static boolean isInString(SyntaxTree tree, int line) {
    int start = tree.source().lineSpan(line).start();
    int node = tree.nodeAt(start);
    if (!tree.kind(node).isString() || tree.start(node) == start) {
      return false;
    }
    String above = tree.source().line(line - 1);
    int backslashes = above.length() - above.replaceFirst("\\\\+$", "").length();
    return tree.kind(node) == Kind.RAW_STRING_LITERAL || backslashes % 2 == 0;
  }
}

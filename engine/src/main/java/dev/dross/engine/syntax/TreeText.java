package dev.dross.engine.syntax;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.Arrays;

/** Syntax as a query sees it, written as a query would be. */
public final class TreeText {
  private static final int QUOTED = 40;

  private final SourceText source;
  private final RawTree tree;
  private final int offset;
  private final StringBuilder text = new StringBuilder();

  private TreeText(SourceText source, Span span) {
    this.source = source;
    this.offset = span.start();
    this.tree = Core.parse(Arrays.copyOfRange(source.bytes(), span.start(), span.end()));
  }

  /**
   * The largest nodes that start on a line, or else the smallest around it. Empty where there is no
   * code.
   */
  public static String at(SyntaxTree parsed, int line) {
    Span wanted = parsed.source().lineSpan(line);
    int body = parsed.nodeAt(wanted.start());
    while (body != 0 && parsed.kind(body) != Kind.MACRO_ITEMS) {
      body = parsed.parent(body);
    }
    return parsed.size() == 1
        ? ""
        : new TreeText(
                parsed.source(),
                body == 0 ? parsed.span(0) : new Span(parsed.start(body) + 1, parsed.end(body) - 1))
            .around(wanted);
  }

  private String around(Span line) {
    int smallest = -1;
    for (int node = 0; node < tree.size() && offset + tree.start(node) < line.end(); node++) {
      if (offset + tree.start(node) < line.start()) {
        smallest = offset + tree.end(node) > line.start() ? node : smallest;
      } else if (Core.rust().isNamed(tree.symbol(node))
          && (tree.field(node) == 0 || smallest < 0)) {
        write(node, "", false);
        node = tree.after(node) - 1;
      }
    }
    if (text.isEmpty() && smallest >= 0) {
      write(smallest, "", false);
    }
    return text.toString();
  }

  private void write(int node, String indent, boolean withField) {
    Grammar rust = Core.rust();
    boolean named = rust.isNamed(tree.symbol(node));
    if (!named && tree.field(node) == 0) {
      return;
    }
    String name = rust.name(tree.symbol(node));
    text.append(indent)
        .append(withField && tree.field(node) != 0 ? rust.fieldName(tree.field(node)) + ": " : "")
        .append(named ? "(" + name : '"' + name + '"');
    if (tree.after(node) == node + 1) {
      String code =
          source.slice(offset + tree.start(node), offset + tree.end(node)).replaceAll("\\s+", " ");
      text.append(named ? ") ; " + code.substring(0, Math.min(QUOTED, code.length())) : "")
          .append('\n');
      return;
    }
    text.append('\n');
    for (int child = node + 1; child < tree.after(node); child = tree.after(child)) {
      write(child, indent + "  ", true);
    }
    int last = text.lastIndexOf("\n", text.length() - 2);
    int comment = text.indexOf(" ; ", last + 1);
    text.insert(comment < 0 ? text.length() - 1 : comment, ')');
  }
}

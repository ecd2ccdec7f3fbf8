package dev.dross.engine.syntax;

import io.github.treesitter.jtreesitter.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The native trees that queries run on: a file, and the macro bodies in it that hold items. They
 * are parsed on first need.
 */
public final class QueryTarget implements AutoCloseable {
  private final SyntaxTree tree;
  private final List<Part> parts = new ArrayList<>();

  /** A native tree of the text from {@code offset} on. */
  record Part(Tree tree, int offset) {}

  public QueryTarget(SyntaxTree tree) {
    this.tree = tree;
  }

  List<Part> parts() {
    // A file that was skipped has only its root.
    if (parts.isEmpty() && tree.size() > 1) {
      byte[] text = tree.source().bytes();
      parse(text, 0, text.length);
      for (int node = 1; node < tree.size(); node++) {
        if (tree.kind(node) == Kind.MACRO_ITEMS) {
          parse(text, tree.start(node) + 1, tree.end(node) - 1);
        }
      }
    }
    return parts;
  }

  @Override
  public void close() {
    parts.forEach(part -> part.tree().close());
    parts.clear();
  }

  private void parse(byte[] text, int start, int end) {
    parts.add(new Part(Core.rust().parse(Arrays.copyOfRange(text, start, end)), start));
  }
}

package dev.dross.engine.syntax;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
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
  record Part(long address, int offset) {}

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
    parts.forEach(part -> Library.run("ts_tree_delete", part.address()));
    parts.clear();
  }

  private void parse(byte[] text, int start, int end) {
    try (Arena arena = Arena.ofConfined()) {
      long parser = Library.pointer("ts_parser_new");
      Library.run("ts_parser_set_language", parser, Core.rust().address());
      long bytes = arena.allocateFrom(JAVA_BYTE, Arrays.copyOfRange(text, start, end)).address();
      parts.add(
          new Part(
              Library.pointer("ts_parser_parse_string", parser, 0L, bytes, end - start), start));
      Library.run("ts_parser_delete", parser);
    }
  }
}

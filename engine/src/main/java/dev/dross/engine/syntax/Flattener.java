package dev.dross.engine.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.source.Span;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Copies native trees into {@link Nodes} in one walk. On the way it parses the bodies of macro
 * calls that hold items, which the grammar leaves as bare tokens.
 */
final class Flattener {
  private static final int MAX_MACRO_NESTING = 8;
  private static final Pattern ITEM_KEYWORD =
      Pattern.compile(
          "\\b(fn|struct|enum|union|trait|impl|mod|use|type|const|static|macro_rules)\\b");

  private final byte[] text;
  private final Nodes nodes;
  private final int root;
  private int firstError = -1;
  private int deepest;

  Flattener(byte[] text) {
    this.text = text;
    this.nodes = new Nodes(text.length / 6 + 16);
    this.root = nodes.add(Kind.SOURCE_FILE, 0, Role.NONE, 0, text.length, SyntaxTree.NONE);
  }

  /** Parses a stretch of the text, followed by {@code closers}, and appends it to the root. */
  Flattener append(Span span, String closers) {
    byte[] part = Arrays.copyOfRange(text, span.start(), span.end() + closers.length());
    System.arraycopy(closers.getBytes(UTF_8), 0, part, span.length(), closers.length());
    RawTree tree = Core.parse(part);
    int first = nodes.size;
    copy(tree, span, root, 0);
    if (firstError < 0 && (tree.hasError() || !closers.isEmpty())) {
      // The closers lie at the end; the item that lacks them is what to point at.
      int found = firstErrorFrom(first, span.start());
      firstError = found == span.end() && !closers.isEmpty() ? span.start() : found;
    }
    nodes.close(root);
    return this;
  }

  Nodes nodes() {
    return nodes;
  }

  /** The offset of the first syntax error, or -1. */
  int firstError() {
    return firstError;
  }

  /** Each stretch that the parser skipped, and each token that it made up. */
  List<Span> errors() {
    return IntStream.range(1, nodes.size)
        .filter(this::isError)
        .mapToObj(node -> new Span(nodes.starts[node], nodes.ends[node]))
        .toList();
  }

  int depth() {
    return deepest;
  }

  private void copy(RawTree tree, Span span, int top, int macroNesting) {
    Grammar rust = Core.rust();
    int parent = top;
    int depth = 0;
    int[] closesAt = new int[64];
    int at = 0;
    while (at < tree.size()) {
      int start = Math.min(span.start() + tree.start(at), span.end());
      int end = Math.min(span.start() + tree.end(at), span.end());
      int next = tree.after(at);
      Kind kind = rust.kind(tree.symbol(at));
      if (kind == Kind.LINE_COMMENT || kind == Kind.BLOCK_COMMENT) {
        nodes.comments.add(new Span(start, end));
      } else if (kind != Kind.TOKEN_TREE
          || !copyAsItems(new Span(start, end), parent, macroNesting)) {
        int node = nodes.add(kind, tree.symbol(at), rust.role(tree.field(at)), start, end, parent);
        if (next > at + 1 && kind != Kind.TOKEN && kind != Kind.IDENTIFIER && !kind.isLiteral()) {
          closesAt = depth == closesAt.length ? Arrays.copyOf(closesAt, depth * 2) : closesAt;
          closesAt[depth++] = next;
          deepest = Math.max(deepest, depth);
          parent = node;
          next = at + 1;
        }
      }
      at = next;
      for (; depth > 0 && closesAt[depth - 1] == at; depth--) {
        nodes.close(parent);
        parent = nodes.parents[parent];
      }
    }
  }

  private boolean copyAsItems(Span group, int parent, int macroNesting) {
    boolean isBranch = nodes.is(parent, Kind.TOKEN_TREE);
    int call = isBranch ? nodes.parents[parent] : parent;
    if (!nodes.is(call, Kind.MACRO_INVOCATION)
        || macroNesting == MAX_MACRO_NESTING
        || group.length() < 3) {
      return false;
    }
    Span inside = new Span(group.start() + 1, group.end() - 1);
    boolean conditional = isConditional(call);
    boolean worthParsing =
        isBranch
            ? conditional && text[group.start()] == '{' && opensBranch()
            : conditional
                || (isItemPosition(call)
                    && ITEM_KEYWORD.matcher(latin(inside.start(), inside.end())).find());
    if (!worthParsing) {
      return false;
    }
    String body = Disguises.asItems(latin(inside.start(), inside.end()));
    RawTree tree = Core.parse(body.getBytes(ISO_8859_1));
    String bridged = tree.hasError() ? Disguises.withoutGaps(body) : body;
    if (!bridged.equals(body)) {
      tree = Core.parse(bridged.getBytes(ISO_8859_1));
    }
    // A branch is Rust for certain, so its tail expression or a gap in the grammar is no reason
    // to stop.
    if (tree.hasError() && !isBranch) {
      return false;
    }
    int items = nodes.add(Kind.MACRO_ITEMS, 0, Role.NONE, group.start(), group.end(), parent);
    nodes.add(Kind.TOKEN, 0, Role.NONE, group.start(), inside.start(), items);
    copy(tree, inside, items, macroNesting + 1);
    nodes.add(Kind.TOKEN, 0, Role.NONE, inside.end(), group.end(), items);
    nodes.close(items);
    return true;
  }

  /**
   * Whether the last token ends {@code if #[cfg(..)]}, {@code else} or {@code cfg_select!}'s {@code
   * =>}.
   */
  private boolean opensBranch() {
    String last = latin(nodes.starts[nodes.size - 1], nodes.ends[nodes.size - 1]);
    return last.equals("]") || last.equals("else") || last.equals("=>");
  }

  private boolean isConditional(int call) {
    String path = latin(nodes.starts[call + 1], nodes.ends[call + 1]);
    return path.startsWith("cfg_", path.lastIndexOf(':') + 1);
  }

  private boolean isItemPosition(int call) {
    int holder = nodes.parents[call];
    if (nodes.is(holder, Kind.EXPRESSION_STATEMENT)) {
      holder = nodes.parents[holder];
    }
    return holder == root
        || nodes.is(holder, Kind.DECLARATION_LIST)
        || nodes.is(holder, Kind.MACRO_ITEMS);
  }

  /** An error is an error node, or a token that the parser made up, which has no width. */
  private int firstErrorFrom(int first, int fallback) {
    for (int node = first;
        node < nodes.size;
        node = nodes.is(node, Kind.MACRO_ITEMS) ? nodes.afters[node] : node + 1) {
      if (isError(node)) {
        return nodes.starts[node];
      }
    }
    return fallback;
  }

  private boolean isError(int node) {
    return nodes.is(node, Kind.ERROR) || nodes.starts[node] == nodes.ends[node];
  }

  private String latin(int start, int end) {
    return new String(text, start, end - start, ISO_8859_1);
  }
}

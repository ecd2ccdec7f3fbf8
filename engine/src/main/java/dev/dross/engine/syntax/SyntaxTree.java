package dev.dross.engine.syntax;

import dev.dross.engine.Internal;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file as flat arrays in source order. A node is an index: the root is 0, and a node's
 * descendants are the indexes up to {@link #after}. Literals are leaves, and comments are kept
 * apart.
 */
public final class SyntaxTree {
  /**
   * No such node. Its kind is {@link Kind#OTHER} and it has no children, so lookups can be chained.
   */
  public static final int NONE = -1;

  /** So many nodes are quicker to go through than to look up. */
  private static final int SMALL = 400;

  private static final Kind[] KINDS = Kind.values();
  private static final Role[] ROLES = Role.values();

  private final SourceText source;
  private final Nodes nodes;
  private final List<Problem> problems;
  private volatile @Nullable TreeIndex index;

  /** A reason why part or all of the file was not understood. */
  public record Problem(int line, String message) {}

  SyntaxTree(SourceText source, Nodes nodes, List<Problem> problems) {
    this.source = source;
    this.nodes = nodes;
    this.problems = List.copyOf(problems);
  }

  /** Parses Rust. Broken text gives a partial tree and {@link #problems}. */
  public static SyntaxTree parse(SourceText source) {
    return RustParser.parse(source);
  }

  Nodes nodes() {
    return nodes;
  }

  public SourceText source() {
    return source;
  }

  public List<Problem> problems() {
    return problems;
  }

  /** Every comment, doc comments too, in source order. */
  public List<Span> comments() {
    return Collections.unmodifiableList(nodes.comments);
  }

  public int size() {
    return nodes.size;
  }

  public Kind kind(int node) {
    return node == NONE ? Kind.OTHER : KINDS[nodes.kinds[node] & 0xff];
  }

  /**
   * The grammar's own number for the node's kind, which tells apart all that {@link #kind} lumps.
   */
  public int symbol(int node) {
    return nodes.symbols[node] & 0xffff;
  }

  /** The node's kind as queries name it. */
  public String grammarName(int node) {
    return node == 0 ? "source_file" : Core.rust().name(symbol(node));
  }

  public static List<String> grammarNames() {
    return Core.rust().names();
  }

  public Role role(int node) {
    return ROLES[nodes.roles[node]];
  }

  public int start(int node) {
    return nodes.starts[node];
  }

  public int end(int node) {
    return nodes.ends[node];
  }

  public Span span(int node) {
    return new Span(start(node), end(node));
  }

  public int line(int node) {
    return source.lineOf(start(node));
  }

  public int endLine(int node) {
    return source.lineOf(Math.max(start(node), end(node) - 1));
  }

  public int parent(int node) {
    return node == NONE ? NONE : nodes.parents[node];
  }

  /** The first index that is not the node or a descendant. */
  public int after(int node) {
    return nodes.afters[node];
  }

  public boolean isLeaf(int node) {
    return after(node) == node + 1;
  }

  public int firstChild(int node) {
    return node == NONE || isLeaf(node) ? NONE : node + 1;
  }

  /** The innermost node that holds an offset. */
  public int nodeAt(int offset) {
    // Nodes are in the order of their starts, so it is the last that starts in time, or one around
    // that.
    int low = 0;
    int high = nodes.size - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      low = start(middle) <= offset ? middle : low;
      high = low == middle ? high : middle - 1;
    }
    while (low > 0 && offset >= end(low)) {
      low = parent(low);
    }
    return low;
  }

  /**
   * The first node of a kind at or after an index, or {@link #size}. Much faster than asking each
   * its kind.
   */
  public int find(Kind kind, int from) {
    return find(kind, from, nodes.size);
  }

  /** The same before {@code end}, or {@code end}. */
  public int find(Kind kind, int from, int end) {
    byte wanted = (byte) kind.ordinal();
    byte[] kinds = nodes.kinds;
    int node = from;
    while (node < end && kinds[node] != wanted) {
      node++;
    }
    return node;
  }

  /**
   * The names that are spelled so, with or without {@code r#}, among a node and its descendants.
   */
  @Internal
  public IntStream mentions(int node, String identifier) {
    if (after(node) - node < SMALL) {
      return IntStream.range(node, after(node))
          .filter(at -> kind(at).isName() && name(at).equals(identifier));
    }
    return index().named(identifier, node, after(node));
  }

  /**
   * Those of {@link #mentions} that {@code test} accepts. In a large node it is asked only once for
   * each {@code purpose}.
   */
  @Internal
  public IntStream mentions(int node, String identifier, String purpose, IntPredicate test) {
    Supplier<int[]> found = () -> mentions(node, identifier).filter(test).toArray();
    return IntStream.of(
        after(node) - node < SMALL
            ? found.get()
            : index().remembered(purpose + " " + node + " " + identifier, found));
  }

  private TreeIndex index() {
    TreeIndex known = index;
    if (known == null) {
      known = new TreeIndex(this);
      index = known;
    }
    return known;
  }

  /** The next sibling. */
  public int next(int node) {
    int parent = parent(node);
    return parent == NONE || after(node) >= after(parent) ? NONE : after(node);
  }

  /** The previous sibling. */
  public int previous(int node) {
    int parent = parent(node);
    if (parent == NONE || node == parent + 1) {
      return NONE;
    }
    int before = node - 1;
    while (parent(before) != parent) {
      before = parent(before);
    }
    return before;
  }

  /** The last token of the previous sibling. */
  public int previousLeaf(int node) {
    int parent = parent(node);
    return parent == NONE || node == parent + 1 ? NONE : node - 1;
  }

  /** The first child in this role. */
  public int child(int node, Role role) {
    int child = firstChild(node);
    while (child != NONE && role(child) != role) {
      child = next(child);
    }
    return child;
  }

  /** The first child of this kind. */
  public int child(int node, Kind kind) {
    int child = firstChild(node);
    while (child != NONE && kind(child) != kind) {
      child = next(child);
    }
    return child;
  }

  /** The first child that is an {@linkplain Kind#isOperand operand}. */
  public int operand(int node) {
    int child = firstChild(node);
    while (child != NONE && !kind(child).isOperand()) {
      child = next(child);
    }
    return child;
  }

  /** The children that are {@linkplain Kind#isOperand operands}. */
  public List<Integer> operands(int node) {
    List<Integer> operands = new ArrayList<>();
    for (int child = firstChild(node); child != NONE; child = next(child)) {
      if (kind(child).isOperand()) {
        operands.add(child);
      }
    }
    return operands;
  }

  /** The node's text; empty for {@link #NONE}. */
  public String text(int node) {
    return node == NONE ? "" : source.slice(start(node), end(node));
  }

  /** An identifier's text without {@code r#}. */
  public String name(int node) {
    String text = text(node);
    return text.startsWith("r#") ? text.substring(2) : text;
  }

  /** Whether the node's text is exactly this ASCII text. */
  public boolean is(int node, String text) {
    return node != NONE && end(node) - start(node) == text.length() && opensWith(node, text);
  }

  /** Whether the node's text starts with this ASCII text. */
  public boolean opensWith(int node, String text) {
    if (node == NONE || end(node) - start(node) < text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (source.at(start(node) + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}

package dev.dross.engine.syntax;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dross.engine.Internal;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Parses the arguments of macro calls, which the grammar leaves as bare tokens. Where they are not
 * Rust as a whole, as in {@code select!} or {@code json!}, the parts that are Rust are parsed.
 *
 * <p>The result is for measuring and linting. Edits are made on the plain tree, since nothing says
 * what a macro does with its arguments.
 */
@Internal
public final class MacroCode {
  private static final int MAX_NESTING = 8;

  /** Macros whose tokens do not run where they stand. */
  private static final Pattern QUOTING = Pattern.compile("quote|stringify|(^|::)(cfg|\\w*asm)$");

  private static final Set<String> CONTROL = Set.of("if", "match", "for", "while", "loop");
  private static final Set<String> INERT =
      Set.of(",", ".", "&", "*", "::", ":", "=", "?", "(", ")", "[", "]", "{", "}", "as");

  private final Nodes out;
  private final byte[] text;
  private final SourceText source;
  private final boolean wantsFields;
  private boolean opened;

  private MacroCode(SyntaxTree tree, boolean wantsFields) {
    this.wantsFields = wantsFields;
    this.source = tree.source();
    this.text = source.bytes();
    this.out = new Nodes(tree.size() + tree.size() / 8 + 16);
    out.comments.addAll(tree.comments());
  }

  /**
   * The tree with a {@link Kind#MACRO_CODE} node for each stretch of tokens that is code, or the
   * same tree if there is none. In {@code test} code only control flow is worth a second parse.
   */
  public static SyntaxTree open(SyntaxTree tree, BitSet test) {
    return open(tree, test, false);
  }

  /** The same, and also where an argument is no more than a field or a getter. */
  public static SyntaxTree openWithFields(SyntaxTree tree) {
    return open(tree, new BitSet(), true);
  }

  private static SyntaxTree open(SyntaxTree tree, BitSet test, boolean wantsFields) {
    BitSet calls = callsWithCode(tree, test, wantsFields);
    if (calls.isEmpty()) {
      return tree;
    }
    MacroCode opener = new MacroCode(tree, wantsFields);
    opener.copy(tree, 0, NONE, calls, 0);
    return opener.opened ? new SyntaxTree(tree.source(), opener.out, tree.problems()) : tree;
  }

  private static BitSet callsWithCode(SyntaxTree tree, BitSet test, boolean wantsFields) {
    BitSet calls = new BitSet();
    for (int call = tree.find(Kind.MACRO_INVOCATION, 0);
        call < tree.size();
        call = tree.find(Kind.MACRO_INVOCATION, call + 1)) {
      int group = tree.child(call, Kind.TOKEN_TREE);
      boolean holdsCode =
          group != NONE
              && (test.get(call)
                  ? holdsControl(tree, group)
                  : holdsLogic(tree, group + 1, tree.after(group), wantsFields));
      if (holdsCode
          && tree.child(group, Kind.MACRO_ITEMS) == NONE
          && !QUOTING.matcher(tree.text(tree.child(call, Role.MACRO))).find()) {
        calls.set(call);
      }
    }
    return calls;
  }

  private static boolean holdsControl(SyntaxTree tree, int group) {
    int end = tree.after(group);
    for (int at = tree.find(Kind.KEYWORD, group, end);
        at < end;
        at = tree.find(Kind.KEYWORD, at + 1, end)) {
      if (CONTROL.contains(tree.text(at))) {
        return true;
      }
    }
    return false;
  }

  /** Most arguments are only names, literals and getters, and tell nothing more when parsed. */
  private static boolean holdsLogic(SyntaxTree tree, int from, int to, boolean wantsFields) {
    for (int at = from; at < to; at++) {
      boolean telling =
          switch (tree.kind(at)) {
            case TOKEN, KEYWORD ->
                !INERT.contains(tree.text(at)) || (wantsFields && tree.is(at, "."));
            case TOKEN_TREE -> tree.end(at) - tree.start(at) > 2;
            case IDENTIFIER -> tree.is(at, "unwrap") || tree.is(at, "collect");
            default -> false;
          };
      if (telling) {
        return true;
      }
    }
    return false;
  }

  private void copy(SyntaxTree tree, int node, int parent, BitSet calls, int nesting) {
    if (tree.kind(node) == Kind.TOKEN_TREE && calls.get(tree.parent(node))) {
      openGroup(tree, node, parent, nesting);
      return;
    }
    int nextCall = calls.nextSetBit(node);
    if (nextCall < 0 || nextCall >= tree.after(node)) {
      out.addAll(tree.nodes(), node, parent);
      return;
    }
    int added = add(tree, node, parent);
    for (int child = node + 1; child < tree.after(node); child = tree.after(child)) {
      copy(tree, child, added, calls, nesting);
    }
    out.close(added);
  }

  private int add(SyntaxTree tree, int node, int parent) {
    return out.add(
        tree.kind(node),
        tree.symbol(node),
        tree.role(node),
        tree.start(node),
        tree.end(node),
        parent);
  }

  private void openGroup(SyntaxTree tree, int group, int parent, int nesting) {
    List<Integer> tokens = new ArrayList<>();
    for (int at = tree.firstChild(group); at != NONE; at = tree.next(at)) {
      tokens.add(at);
    }
    if (tokens.size() < 3
        || nesting == MAX_NESTING
        || !holdsLogic(tree, group + 1, tree.after(group), wantsFields)) {
      copy(tree, group, parent, new BitSet(), nesting);
      return;
    }
    List<Integer> inside = tokens.subList(1, tokens.size() - 1);
    // The second argument of `matches!` is a pattern, which would pass for an expression.
    boolean holdsPattern = tree.text(tree.previous(tree.previous(group))).endsWith("matches");
    if (!holdsPattern && openWhole(tree, group, inside, parent, nesting)) {
      return;
    }
    int added = add(tree, group, parent);
    add(tree, tokens.getFirst(), added);
    int start = 0;
    int pieces = 0;
    for (int at = 0; at <= inside.size(); at++) {
      boolean inPattern = holdsPattern && pieces == 1;
      if (at == inside.size()
          || isSeparator(tree, inside.get(at))
          || (inPattern && tree.is(inside.get(at), "if"))) {
        List<Integer> piece = inside.subList(start, at);
        if (inPattern) {
          piece.forEach(token -> copy(tree, token, added, new BitSet(), nesting));
        } else {
          openPiece(tree, piece, added, nesting);
        }
        pieces++;
        if (at < inside.size()) {
          add(tree, inside.get(at), added);
        }
        start = at + 1;
      }
    }
    add(tree, tokens.getLast(), added);
    out.close(added);
  }

  /** As statements or as a list of expressions, whichever it looks more like first. */
  private boolean openWhole(
      SyntaxTree tree, int group, List<Integer> inside, int parent, int nesting) {
    if (!mayBeRust(tree, inside)) {
      return false;
    }
    boolean hasComma = inside.stream().anyMatch(token -> tree.is(token, ","));
    boolean hasSemicolon = inside.stream().anyMatch(token -> tree.is(token, ";"));
    boolean likeBlock =
        !tree.opensWith(group, "[") && (hasSemicolon || (tree.opensWith(group, "{") && !hasComma));
    Span span = tree.span(group);
    // What fails as statements is no list either, and the other way round it takes braces.
    boolean hasBraces = inside.stream().anyMatch(token -> tree.opensWith(token, "{"));
    return splice(span, likeBlock, parent, nesting)
        || (!likeBlock && (hasBraces || hasSemicolon) && splice(span, true, parent, nesting));
  }

  /**
   * The tokens between two separators: one expression or function, or else tokens whose groups are
   * tried in turn.
   */
  private void openPiece(SyntaxTree tree, List<Integer> piece, int parent, int nesting) {
    if (piece.size() > 1
        && mayBeRust(tree, piece)
        && holdsLogic(tree, piece.getFirst(), tree.after(piece.getLast()), wantsFields)
        && splice(
            new Span(tree.start(piece.getFirst()) - 1, tree.end(piece.getLast()) + 1),
            piece.stream().anyMatch(token -> tree.is(token, "fn")),
            parent,
            nesting)) {
      return;
    }
    for (int token : piece) {
      if (tree.kind(token) == Kind.TOKEN_TREE && !isQuoted(tree, token)) {
        openGroup(tree, token, parent, nesting + 1);
      } else {
        copy(tree, token, parent, new BitSet(), nesting);
      }
    }
  }

  /** Whether a group belongs to an attribute, or to a quoting macro among the tokens. */
  private static boolean isQuoted(SyntaxTree tree, int group) {
    int before = tree.previous(group);
    return tree.is(before, "#")
        || (tree.is(before, "!") && QUOTING.matcher(tree.text(tree.previous(before))).find());
  }

  private static boolean isSeparator(SyntaxTree tree, int token) {
    return tree.is(token, ",")
        || tree.is(token, ";")
        || tree.is(token, "=>")
        || (tree.is(token, ":") && tree.kind(tree.previous(token)).isString());
  }

  /** The parser is slow to give up, so what plainly is not Rust is not shown to it. */
  private static boolean mayBeRust(SyntaxTree tree, List<Integer> tokens) {
    int first = tokens.getFirst();
    return !tree.is(first, "%")
        && !tree.is(first, "?")
        && tokens.stream()
            .noneMatch(
                token ->
                    tree.is(token, "=>")
                        || tree.is(token, "$")
                        || (tree.is(token, ":") && tree.kind(tree.previous(token)).isString()));
  }

  /** Parses a span whose first and last bytes stand for brackets, and adds it if it is flawless. */
  private boolean splice(Span span, boolean asBlock, int parent, int nesting) {
    byte[] part = Arrays.copyOfRange(text, span.start(), span.end() + 1);
    part[0] = (byte) (asBlock ? '{' : '[');
    part[span.length() - 1] = (byte) (asBlock ? '}' : ']');
    part[span.length()] = (byte) (asBlock ? ' ' : ';');
    Flattener parsed = RustParser.fragment(new String(part, ISO_8859_1));
    if (parsed.firstError() >= 0) {
      return false;
    }
    parsed.nodes().shift(span.start());
    SyntaxTree tree = new SyntaxTree(source, parsed.nodes(), List.of());
    int whole = tree.firstChild(tree.firstChild(0));
    List<Integer> parts = asBlock ? List.of(whole) : tree.operands(whole);
    if (parts.isEmpty()) {
      return false;
    }
    BitSet calls = callsWithCode(tree, new BitSet(), wantsFields);
    int code =
        out.add(
            Kind.MACRO_CODE,
            0,
            Role.NONE,
            tree.start(parts.getFirst()),
            tree.end(parts.getLast()),
            parent);
    parts.forEach(node -> copy(tree, node, code, calls, nesting + 1));
    out.close(code);
    opened = true;
    return true;
  }
}

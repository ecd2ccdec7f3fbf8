package dev.dross.engine.lint;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.QueryTarget;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A file's tree, with the questions that rules share. */
public record RustFile(
    SyntaxTree tree, BitSet test, List<LibraryCall> libraryCalls, QueryTarget target) {
  private static final Set<Kind> OWN_SCOPE =
      EnumSet.of(
          Kind.CLOSURE_EXPRESSION,
          Kind.ASYNC_BLOCK,
          Kind.CONST_BLOCK,
          Kind.TRY_BLOCK,
          Kind.GEN_BLOCK);
  private static final Set<Kind> PASS_VALUE_ON =
      EnumSet.of(
          Kind.MATCH_ARM,
          Kind.MATCH_BLOCK,
          Kind.MATCH_EXPRESSION,
          Kind.IF_EXPRESSION,
          Kind.ELSE_CLAUSE,
          Kind.UNSAFE_BLOCK);

  /** {@code receiver.name(arguments)}, as nodes. */
  record MethodCall(int call, int receiver, int name, List<Integer> arguments) {}

  /** The node as a call of one of these methods. */
  Optional<MethodCall> method(int node, String... names) {
    int callee = tree.kind(node) == Kind.CALL_EXPRESSION ? node + 1 : NONE;
    callee = tree.kind(callee) == Kind.GENERIC_FUNCTION ? callee + 1 : callee;
    int name = tree.kind(callee) == Kind.FIELD_EXPRESSION ? tree.child(callee, Role.FIELD) : NONE;
    boolean wanted = name != NONE && names.length == 0;
    for (String candidate : names) {
      wanted |= tree.is(name, candidate);
    }
    return wanted
        ? Optional.of(
            new MethodCall(node, callee + 1, name, tree.operands(tree.child(node, Role.ARGUMENTS))))
        : Optional.empty();
  }

  /**
   * The function whose code it is at run time: none in a constant, a {@code const fn}, or a macro
   * that may rewrite it.
   */
  int function(int node) {
    int function = NONE;
    for (int at = node; at != NONE; at = tree.parent(at)) {
      Kind kind = tree.kind(at);
      boolean constant =
          function == NONE
              && (kind == Kind.CONST_ITEM || kind == Kind.STATIC_ITEM || kind == Kind.CONST_BLOCK);
      if (constant
          || kind == Kind.ERROR
          || (kind == Kind.MACRO_INVOCATION && !tree.text(at + 1).contains("cfg_"))) {
        return NONE;
      }
      function = function == NONE && kind == Kind.FUNCTION_ITEM ? at : function;
    }
    return hasModifier(function, "const") ? NONE : function;
  }

  /** The function that a {@code ?} here would return from; none in a closure or an async block. */
  int returnsFrom(int node) {
    int function = function(node);
    return function == NONE
            || above(node)
                .takeWhile(at -> at != function)
                .anyMatch(at -> OWN_SCOPE.contains(tree.kind(at)))
        ? NONE
        : function;
  }

  boolean hasModifier(int function, String word) {
    return tree.text(tree.child(function, Kind.FUNCTION_MODIFIERS)).contains(word);
  }

  /** Whether it is in a trait or an impl of one, where a signature is not its own to change. */
  boolean isTraitMember(int function) {
    int block =
        above(function)
            .skip(1)
            .filter(
                at ->
                    Set.of(Kind.IMPL_ITEM, Kind.TRAIT_ITEM, Kind.FUNCTION_ITEM)
                        .contains(tree.kind(at)))
            .findFirst()
            .orElse(NONE);
    return tree.kind(block) == Kind.TRAIT_ITEM || tree.child(block, Role.TRAIT) != NONE;
  }

  /** Whether the expression's value is what its function returns. */
  boolean isReturned(int node) {
    int parent = tree.parent(node);
    return switch (tree.kind(parent)) {
      case RETURN_EXPRESSION, FUNCTION_ITEM -> true;
      case BLOCK -> tree.is(tree.next(node), "}") && isReturned(parent);
      case EXPRESSION_STATEMENT -> tree.next(node) == NONE && isReturned(parent);
      default ->
          PASS_VALUE_ON.contains(tree.kind(parent))
              && tree.role(node) != Role.CONDITION
              && (tree.kind(parent) != Kind.MATCH_EXPRESSION || tree.role(node) == Role.BODY)
              && isReturned(parent);
    };
  }

  /**
   * If the function returns {@code Ok(node)}, the edits that take the {@code Ok} away: {@code
   * Ok(x?)} is just {@code x}.
   */
  List<Edit> withoutOk(int node) {
    int call = tree.parent(tree.parent(node));
    boolean wrapped =
        tree.role(tree.parent(node)) == Role.ARGUMENTS
            && tree.is(call + 1, "Ok")
            && isReturned(call);
    return wrapped
            && !hasComment(tree.start(call), tree.start(node))
            && !hasComment(tree.end(node), tree.end(call))
        ? List.of(
            Edit.replace(tree.start(call), tree.start(node), ""),
            Edit.replace(tree.end(node), tree.end(call), ""))
        : List.of();
  }

  /** The edits that drop a {@code ?} which the fix has made needless, with its {@code Ok}. */
  List<Edit> withoutNeedlessTry(int attempt) {
    List<Edit> edits = new ArrayList<>(withoutOk(attempt));
    if (!edits.isEmpty()) {
      edits.add(Edit.replace(tree.end(attempt) - 1, tree.end(attempt), ""));
    }
    return edits;
  }

  /** Whether a macro's tokens may have an effect. */
  boolean callsAnything(int tokens) {
    return below(tokens)
        .skip(1)
        .anyMatch(
            at -> tree.kind(at) == Kind.TOKEN_TREE || tree.is(at, "?") || tree.is(at, "await"));
  }

  boolean hasComment(int start, int end) {
    return tree.comments().stream().anyMatch(new Span(start, end)::contains);
  }

  /** The node and its ancestors. */
  IntStream above(int node) {
    return IntStream.iterate(node, at -> at != NONE, tree::parent);
  }

  /** The node and its descendants. */
  IntStream below(int node) {
    return node == NONE ? IntStream.empty() : IntStream.range(node, tree.after(node));
  }

  /** The identifiers under {@code node} that are spelled {@code name}. */
  IntStream mentions(int node, String name) {
    return below(node).filter(at -> tree.kind(at).isName() && tree.name(at).equals(name));
  }

  /** A node's text on one line. */
  String flat(int node) {
    return tree.text(node).replaceAll("\\s*\n\\s*", "");
  }

  static String literal(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  Finding finding(
      Rule rule,
      int at,
      int node,
      String message,
      List<Edit> edits,
      Finding.Condition... conditions) {
    return new Finding(
        rule.about().name(),
        tree.line(at),
        tree.span(node),
        message,
        List.copyOf(edits),
        List.of(conditions));
  }

  /** A finding that has no fix. */
  Finding finding(Rule rule, int node, String message) {
    return finding(rule, node, node, message, List.of());
  }

  /** Whether two nodes are written alike. */
  boolean same(int one, int other) {
    return one != NONE
        && other != NONE
        && tree.end(one) - tree.start(one) == tree.end(other) - tree.start(other)
        && tree.text(one).equals(tree.text(other));
  }

  /** A variable, or a field or element of one: reading it has no effect. */
  boolean isPlace(int node) {
    return switch (tree.kind(node)) {
      case IDENTIFIER, SELF -> true;
      case FIELD_EXPRESSION -> isPlace(node + 1);
      case INDEX_EXPRESSION ->
          tree.operands(node).stream()
              .allMatch(part -> isPlace(part) || tree.kind(part).isLiteral());
      default -> false;
    };
  }

  /** Visits the string literals outside test code. */
  void strings(IntConsumer visit) {
    each(tree, test, Kind.STRING_LITERAL, visit);
    each(tree, test, Kind.RAW_STRING_LITERAL, visit);
  }

  /** Visits the nodes of a kind outside test code. */
  static void each(SyntaxTree tree, BitSet test, Kind kind, IntConsumer visit) {
    for (int node = tree.find(kind, 0); node < tree.size(); node = tree.find(kind, node + 1)) {
      if (!test.get(node)) {
        visit.accept(node);
      }
    }
  }
}

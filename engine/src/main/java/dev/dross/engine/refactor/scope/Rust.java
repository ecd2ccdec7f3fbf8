package dev.dross.engine.refactor.scope;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Small questions about Rust's syntax that several refactorings ask. */
public final class Rust {
  private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();
  private static final Set<Kind> LOOPS =
      EnumSet.of(Kind.FOR_EXPRESSION, Kind.WHILE_EXPRESSION, Kind.LOOP_EXPRESSION);
  private static final Set<Kind> ITEMS =
      EnumSet.of(
          Kind.FUNCTION_ITEM,
          Kind.STRUCT_ITEM,
          Kind.ENUM_ITEM,
          Kind.UNION_ITEM,
          Kind.TRAIT_ITEM,
          Kind.IMPL_ITEM,
          Kind.MOD_ITEM,
          Kind.TYPE_ITEM,
          Kind.CONST_ITEM,
          Kind.STATIC_ITEM,
          Kind.MACRO_DEFINITION,
          Kind.USE_DECLARATION,
          Kind.FOREIGN_MOD_ITEM,
          Kind.EXTERN_CRATE_DECLARATION);

  private Rust() {}

  /** Whether a regex matches anywhere in a text. */
  public static boolean matches(String text, String regex) {
    return pattern(regex).matcher(text).find();
  }

  /** Compiled once. */
  public static Pattern pattern(String regex) {
    return PATTERNS.computeIfAbsent(regex, Pattern::compile);
  }

  /** Whether a text has a name or a lifetime, as a whole word. */
  public static boolean hasWord(String text, String word) {
    return matches(text, "(?<![\\w'])" + Pattern.quote(word) + "(?![\\w'])");
  }

  public static boolean isLoop(SyntaxTree tree, int node) {
    return LOOPS.contains(tree.kind(node));
  }

  public static boolean isItem(SyntaxTree tree, int node) {
    return ITEMS.contains(tree.kind(node));
  }

  /** Whether a {@code return} inside it leaves it, and no more. */
  public static boolean isBody(SyntaxTree tree, int node) {
    Kind kind = tree.kind(node);
    return kind == Kind.CLOSURE_EXPRESSION
        || kind == Kind.ASYNC_BLOCK
        || kind == Kind.FUNCTION_ITEM;
  }

  /** The items of one kind in a file that have this name, however deep they lie. */
  public static List<Integer> itemsNamed(SyntaxTree tree, Kind kind, String name) {
    return IntStream.range(0, tree.size())
        .filter(node -> tree.kind(node) == kind && tree.is(tree.child(node, Role.NAME), name))
        .boxed()
        .toList();
  }

  /** The nearest node around this one that passes a test, or {@link SyntaxTree#NONE}. */
  public static int around(SyntaxTree tree, int node, IntPredicate test) {
    int at = tree.parent(node);
    while (at != NONE && !test.test(at)) {
      at = tree.parent(at);
    }
    return at;
  }

  /** A block's statements, with the expression that it ends in. */
  public static List<Integer> statements(SyntaxTree tree, int block) {
    return tree.operands(block).stream()
        .filter(node -> tree.kind(node) != Kind.LABEL && !tree.is(node, ";"))
        .toList();
  }

  /** The expression of a statement that is one; else the statement. */
  public static int core(SyntaxTree tree, int statement) {
    return tree.kind(statement) == Kind.EXPRESSION_STATEMENT ? tree.operand(statement) : statement;
  }

  public static boolean hasSemicolon(SyntaxTree tree, int statement) {
    return tree.source().at(tree.end(statement) - 1) == ';' || tree.is(tree.next(statement), ";");
  }

  public static boolean isLast(SyntaxTree tree, int statement) {
    return statements(tree, tree.parent(statement)).getLast() == statement;
  }

  /** Whether a statement gives its block's value. */
  public static boolean isTail(SyntaxTree tree, int statement) {
    return isLast(tree, statement) && !hasSemicolon(tree, statement) && !isItem(tree, statement);
  }

  /** The node whose value is this one's: its block, its {@code if} or its {@code match}. */
  public static int takesValueOf(SyntaxTree tree, int node) {
    int parent = tree.parent(node);
    boolean passes =
        switch (tree.kind(parent)) {
          case BLOCK -> isTail(tree, node);
          case EXPRESSION_STATEMENT -> !hasSemicolon(tree, parent);
          case IF_EXPRESSION -> tree.role(node) != Role.CONDITION;
          case MATCH_ARM -> tree.role(node) == Role.VALUE;
          case MATCH_EXPRESSION -> tree.role(node) == Role.BODY;
          case ELSE_CLAUSE, MATCH_BLOCK, UNSAFE_BLOCK -> true;
          default -> false;
        };
    return passes ? parent : NONE;
  }

  /**
   * The outermost node that ends when this one does, with nothing run in between. Unlike {@link
   * #takesValueOf}, it looks past a semicolon.
   */
  public static int endsWith(SyntaxTree tree, int node) {
    int at = node;
    while (true) {
      Kind parent = tree.kind(tree.parent(at));
      boolean closes =
          parent == Kind.EXPRESSION_STATEMENT || (parent == Kind.BLOCK && isLast(tree, at));
      if (!closes && takesValueOf(tree, at) == NONE) {
        return at;
      }
      at = tree.parent(at);
    }
  }

  /** The last segment of a macro call's path. */
  public static String macroName(SyntaxTree tree, int call) {
    String path = tree.text(tree.child(call, Role.MACRO));
    return path.substring(path.lastIndexOf(':') + 1);
  }

  /**
   * Whether control never comes out of the end of a statement or a block, as far as syntax shows.
   */
  public static boolean diverges(SyntaxTree tree, int node) {
    int core = core(tree, node);
    return switch (tree.kind(core)) {
      case RETURN_EXPRESSION, BREAK_EXPRESSION, CONTINUE_EXPRESSION -> true;
      case MACRO_INVOCATION ->
          macroName(tree, core).matches("panic|unreachable|todo|unimplemented|bail");
      case BLOCK -> {
        List<Integer> statements = statements(tree, core);
        yield tree.child(core, Kind.LABEL) == NONE
            && !statements.isEmpty()
            && diverges(tree, statements.getLast());
      }
      default -> false;
    };
  }

  /**
   * Whether an expression is a plain literal or variant, perhaps in an {@code Ok} or a {@code
   * Some}.
   */
  public static boolean isConstant(String expression) {
    return matches(expression, "^(Ok\\(|Some\\()*(true|false|\\d+|\\(\\)|(\\w+::)*[A-Z]\\w*)\\)*$");
  }

  /** Whether the last statement of a block only jumps, or gives a value that is always the same. */
  public static boolean isEpilogue(SyntaxTree tree, int statement) {
    return diverges(tree, statement) || isConstant(tree.text(statement));
  }

  /** The type arguments of a written type, or of one that rustc printed. */
  public static List<String> arguments(String type) {
    int open = type.indexOf('<');
    return open <= 0 || !type.endsWith(">")
        ? List.of()
        : Nesting.split(type.substring(open + 1, type.length() - 1), ",").stream()
            .map(String::strip)
            .filter(argument -> !argument.isEmpty())
            .toList();
  }

  /** A type's own name, without its module, its arguments and any {@code &}. */
  public static String head(String type) {
    return type.replaceAll("^(&('\\w+ )?(mut )?)+|<.*", "").replaceFirst(".*::", "");
  }

  /** A node's text on one line. */
  public static String flat(SyntaxTree tree, int node) {
    return tree.text(node)
        .replaceAll("(?<=[<(\\[])\\s+|,?\\s+(?=[>)\\]])", "")
        .replaceAll("\\s+", " ");
  }
}

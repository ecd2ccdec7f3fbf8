package dev.dross.engine.facts.logic;

import static dev.dross.engine.facts.logic.Statements.BULK;
import static dev.dross.engine.facts.logic.Statements.CALLS;
import static dev.dross.engine.facts.logic.Statements.COLUMNS;
import static dev.dross.engine.facts.logic.Statements.EXACT;
import static dev.dross.engine.facts.logic.Statements.LINE;
import static dev.dross.engine.facts.logic.Statements.LINES;
import static dev.dross.engine.facts.logic.Statements.NESTED;
import static dev.dross.engine.facts.logic.Statements.OPERATIONS;
import static dev.dross.engine.facts.logic.Statements.ROW;
import static dev.dross.engine.facts.logic.Statements.SIZE;
import static dev.dross.engine.facts.logic.Statements.WORDS;
import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Cuts a body into {@link Statements}. Whatever rustfmt may add or remove is passed over: commas,
 * semicolons, and the braces around the one statement of an arm or a closure.
 */
public final class StatementReader {
  /** What one arm of a wide {@code match} may hold and still be read at a glance. */
  private static final int SHORT_ARM = 8;

  private static final int MIX = 0x9e3779b1;
  private static final int NAME = -1;
  private static final int LITERAL = -2;

  private static final Set<Kind> WRAPPERS =
      EnumSet.of(
          Kind.MATCH_ARM, Kind.CLOSURE_EXPRESSION, Kind.ASYNC_BLOCK, Kind.EXPRESSION_STATEMENT);

  private final SyntaxTree tree;
  private final IntPredicate excluded;
  private int[] columns = new int[16 * COLUMNS];
  private int count;
  private final Phrases.Builder phrases = new Phrases.Builder();

  /** The statements from one index up to another. */
  private record Stretch(int from, int to, int size) {}

  private StatementReader(SyntaxTree tree, IntPredicate excluded) {
    this.tree = tree;
    this.excluded = excluded;
  }

  /**
   * {@code body} is a block or an expression, and {@code excluded} says which nodes in it belong to
   * something else.
   */
  public static Statements read(SyntaxTree tree, int body, IntPredicate excluded) {
    StatementReader reader = new StatementReader(tree, excluded);
    if (tree.kind(body) == Kind.BLOCK) {
      reader.block(body);
    } else if (body != NONE) {
      reader.statement(body);
    }
    return new Statements(
        Arrays.copyOf(reader.columns, reader.count * COLUMNS), reader.phrases.build());
  }

  private void block(int block) {
    String subject = "";
    List<Stretch> rows = new ArrayList<>();
    for (int child = tree.firstChild(block); child != NONE; child = tree.next(child)) {
      if (!isStatement(child)) {
        continue;
      }
      int at = count;
      statement(child);
      String own =
          count == at + 1 || (count > at && Tables.takesClosure(tree, child))
              ? Tables.subject(tree, child)
              : "";
      if (!own.equals(subject)) {
        endList(rows);
        rows.clear();
        subject = own;
      }
      if (!own.isEmpty()) {
        rows.add(stretch(at, count));
      }
    }
    endList(rows);
  }

  private void arms(int list) {
    List<Stretch> arms = new ArrayList<>();
    for (int arm = tree.firstChild(list); arm != NONE; arm = tree.next(arm)) {
      if (isStatement(arm)) {
        int at = count;
        statement(arm);
        arms.add(stretch(at, count));
      }
    }
    endList(arms);
  }

  private void endList(List<Stretch> rows) {
    if (rows.size() <= Tables.ROWS_READ) {
      return;
    }
    discount(rows);
    rows.stream().filter(row -> row.to() == row.from() + 1).forEach(row -> set(row.from(), ROW, 1));
  }

  /**
   * Takes up to {@link #SHORT_ARM} off each but the largest few, so that adding or removing one
   * never works backwards.
   */
  private void discount(List<Stretch> rows) {
    List<Stretch> largestFirst = new ArrayList<>(rows);
    largestFirst.sort((one, other) -> other.size() - one.size());
    for (Stretch row : largestFirst.subList(Tables.ROWS_READ, rows.size())) {
      int left = SHORT_ARM;
      for (int at = row.from(); at < row.to() && left > 0; at++) {
        int taken = Math.min(left, get(at, SIZE));
        set(at, SIZE, get(at, SIZE) - taken);
        left -= taken;
      }
    }
  }

  private Stretch stretch(int from, int to) {
    int size = 0;
    for (int at = from; at < to; at++) {
      size += get(at, SIZE);
    }
    return new Stretch(from, to, size);
  }

  /**
   * Until its end, a statement's {@code BULK} counts its names and literals, and its {@code SIZE}
   * its closing braces.
   */
  private void statement(int node) {
    int wrapped = wrappedBlock(node);
    if (wrapped != NONE) {
      block(wrapped);
      return;
    }
    int at = count++;
    if (count * COLUMNS > columns.length) {
      columns = Arrays.copyOf(columns, columns.length * 2);
    }
    set(at, LINE, tree.line(node));
    walk(node, at);
    int words = get(at, BULK);
    int braces = Math.min(1, get(at, SIZE));
    set(at, BULK, Statements.bulkOf(words) + braces);
    set(at, SIZE, Statements.sizeOf(words) + braces);
    set(at, LINES, tree.endLine(node) - get(at, LINE));
    set(at, NESTED, count - at - 1);
  }

  /** The block of a statement that is only a macro around statements. */
  private int wrappedBlock(int statement) {
    int call =
        tree.kind(statement) == Kind.EXPRESSION_STATEMENT ? tree.operand(statement) : statement;
    if (tree.kind(call) != Kind.MACRO_INVOCATION) {
      return NONE;
    }
    int only = tree.firstChild(tree.child(call, Kind.MACRO_CODE));
    return tree.kind(only) == Kind.BLOCK && tree.next(only) == NONE ? only : NONE;
  }

  private void walk(int node, int statement) {
    if (tree.isLeaf(node)) {
      leaf(node, statement);
      return;
    }
    switch (tree.kind(node)) {
      case ATTRIBUTE_ITEM, INNER_ATTRIBUTE_ITEM -> {}
      case BLOCK, MACRO_ITEMS -> {
        int only = onlyStatement(node);
        if (only != NONE) {
          walk(only, statement);
        } else {
          set(statement, SIZE, tree.kind(tree.parent(node)) == Kind.ELSE_CLAUSE ? 0 : 1);
          block(node);
        }
      }
      case MATCH_BLOCK -> {
        set(statement, SIZE, 1);
        arms(node);
      }
      default -> children(node, statement);
    }
  }

  private void children(int node, int statement) {
    Kind kind = tree.kind(node);
    if (isOperation(kind)) {
      set(statement, OPERATIONS, get(statement, OPERATIONS) + 1);
    }
    for (int child = node + 1; child < tree.after(node); child = tree.after(child)) {
      if (tree.kind(child) == Kind.ELSE_CLAUSE) {
        statement(child);
        set(
            statement,
            SIZE,
            kind == Kind.IF_EXPRESSION && tree.kind(tree.parent(node)) == Kind.ELSE_CLAUSE ? 0 : 1);
      } else if (tree.isLeaf(child) || !excluded.test(child)) {
        walk(child, statement);
      }
    }
  }

  private static boolean isOperation(Kind kind) {
    return switch (kind) {
      case IF_EXPRESSION,
          MATCH_EXPRESSION,
          FOR_EXPRESSION,
          WHILE_EXPRESSION,
          LOOP_EXPRESSION,
          LET_DECLARATION,
          BINARY_EXPRESSION,
          ASSIGNMENT_EXPRESSION,
          COMPOUND_ASSIGNMENT_EXPR,
          CALL_EXPRESSION,
          MACRO_INVOCATION ->
          true;
      default -> false;
    };
  }

  /** The one statement of a block that only wraps it. */
  private int onlyStatement(int block) {
    Kind holder = tree.kind(tree.parent(block));
    if (!WRAPPERS.contains(holder)) {
      return NONE;
    }
    int only = NONE;
    for (int child = tree.firstChild(block); child != NONE; child = tree.next(child)) {
      if (isStatement(child)) {
        if (only != NONE) {
          return NONE;
        }
        only = child;
      }
    }
    return only;
  }

  private boolean isStatement(int node) {
    Kind kind = tree.kind(node);
    return kind.isOperand()
        && kind != Kind.LABEL
        && kind != Kind.USE_DECLARATION
        && !tree.is(node, ";")
        && !excluded.test(node);
  }

  private void leaf(int node, int statement) {
    Kind kind = tree.kind(node);
    if (kind == Kind.TOKEN && endsPhrase(node)) {
      phrases.cut();
    }
    if (kind == Kind.TOKEN && isLayout(node)) {
      return;
    }
    int text = hash(node);
    int calls = text;
    int words = text;
    boolean isCall = kind.isName() && isCallee(node);
    if (kind.isLiteral()) {
      calls = LITERAL;
      words = LITERAL;
    } else if (kind.isName() && !isCall) {
      calls = NAME;
      words = isVariable(node) ? NAME : text;
    }
    boolean isWord = kind != Kind.TOKEN && kind != Kind.KEYWORD;
    if (phrases.isBetween(statement)) {
      phrases.begin(statement, tree.line(node));
    }
    phrases.add(text, isWord, isCall);
    if (isWord) {
      set(statement, BULK, get(statement, BULK) + 1);
    }
    mix(statement, CALLS, calls);
    mix(statement, WORDS, words);
    mix(statement, EXACT, text);
  }

  /** A comma that rustfmt could not remove, or the dot of a chain's next link. */
  private boolean endsPhrase(int token) {
    if (tree.is(token, ",")) {
      return token + 1 < tree.after(tree.parent(token)) - 1;
    }
    return tree.is(token, ".") && (tree.is(token - 1, ")") || tree.is(token - 1, "?"));
  }

  /**
   * Brackets and separators, which come and go with the formatting and with how a macro's arguments
   * are read.
   */
  private boolean isLayout(int token) {
    return tree.end(token) - tree.start(token) <= 1
        && (tree.start(token) == tree.end(token)
            || ",;{}()[]".indexOf(tree.source().at(tree.start(token))) >= 0);
  }

  /** The name before the brackets of a call or the {@code !} of a macro. */
  private boolean isCallee(int name) {
    int next = name + 1;
    if (next == tree.size() || isCapitalised(name)) {
      return false;
    }
    return tree.opensWith(next, "(")
        || tree.is(next, "!")
        || (tree.is(next, "::") && tree.opensWith(next + 1, "<"));
  }

  private boolean isVariable(int name) {
    return tree.kind(name) == Kind.IDENTIFIER && !isCapitalised(name) && !tree.is(name - 1, ".");
  }

  private boolean isCapitalised(int name) {
    return tree.start(name) < tree.end(name)
        && Character.isUpperCase((char) tree.source().at(tree.start(name)));
  }

  /**
   * White space is left out, so that line ends and the indentation inside a string do not matter.
   */
  private int hash(int token) {
    SourceText source = tree.source();
    int hash = 0;
    for (int at = tree.start(token); at < tree.end(token); at++) {
      byte next = source.at(at);
      hash = next >= 0 && next <= ' ' ? hash : hash * 31 + next;
    }
    return hash;
  }

  private void mix(int statement, int column, int value) {
    set(statement, column, mix(get(statement, column), value));
  }

  static int mix(int hash, int value) {
    return Integer.rotateLeft((hash ^ value) * MIX, 15);
  }

  private int get(int statement, int column) {
    return columns[statement * COLUMNS + column];
  }

  private void set(int statement, int column, int value) {
    columns[statement * COLUMNS + column] = value;
  }
}

package dev.dross.engine.syntax.ast;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code { statements tail }}. */
public record Block(SyntaxTree tree, int id) implements Expr {
  public @Nullable String label() {
    return Views.label(this);
  }

  /** All but the tail. */
  public List<Stmt> statements() {
    List<Stmt> statements = Views.all(this, Stmt.class);
    Expr tail = tail();
    if (tail != null) {
      statements.removeIf(
          statement -> statement.id() == tail.id() || statement.id() == tree.parent(tail.id()));
    }
    return statements;
  }

  /**
   * The expression that gives its value. The grammar calls a last {@code if} a statement; this does
   * not.
   */
  public @Nullable Expr tail() {
    int last = NONE;
    for (int at = tree.firstChild(id); at != NONE; at = tree.next(at)) {
      if (tree.kind(at).isOperand() && tree.kind(at) != Kind.ERROR) {
        last = at;
      }
    }
    Node tail = Views.orNull(tree, last);
    if (tail instanceof Stmt.Expression statement && !statement.hasSemicolon()) {
      return statement.expression();
    }
    return tail instanceof Expr expression ? expression : null;
  }

  /** A block after {@code unsafe}, {@code async}, {@code const}, {@code try} or {@code gen}. */
  public record Marked(SyntaxTree tree, int id) implements Expr, Pat {
    public boolean isUnsafe() {
      return kind() == Kind.UNSAFE_BLOCK;
    }

    public Block block() {
      return Objects.requireNonNull(Views.first(this, Block.class));
    }
  }
}

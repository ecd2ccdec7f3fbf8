package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code path!(tokens)}. */
public record MacroCall(SyntaxTree tree, int id) implements Expr, Item, Type, Pat {
  public Node path() {
    return Views.required(this, Role.MACRO, Node.class);
  }

  /** None where its body was parsed as items, and is an {@link ItemList}. */
  public @Nullable Tokens tokens() {
    return Views.optional(this, Kind.TOKEN_TREE, Tokens.class);
  }

  /** Whether evaluating its arguments may have an effect. */
  public boolean callsAnything() {
    Tokens tokens = tokens();
    return tokens != null
        && tokens
            .descendants()
            .skip(1)
            .anyMatch(token -> token instanceof Tokens || token.is("?") || token.is("await"));
  }

  /** Unparsed tokens with their brackets, in a macro or an attribute. */
  public record Tokens(SyntaxTree tree, int id) implements Node {
    /** Its names, literals and inner groups, without punctuation and keywords. */
    public List<Node> parts() {
      return Views.parts(this);
    }
  }
}

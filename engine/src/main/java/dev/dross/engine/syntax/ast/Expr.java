package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. Those that steer control are in {@link Branch}, {@link Loop} and {@link Jump}. */
public sealed interface Expr extends Node
    permits Expr.Binary,
        Expr.Unary,
        Expr.Reference,
        Expr.Assign,
        Expr.CompoundAssign,
        Expr.Call,
        Expr.MethodCall,
        Expr.Closure,
        Expr.Field,
        Expr.Index,
        Expr.Try,
        Expr.Await,
        Expr.Paren,
        Expr.Let,
        Expr.LetChain,
        Expr.Other,
        Block,
        Block.Marked,
        Branch,
        Loop,
        Jump,
        Name,
        Path,
        Literal,
        MacroCall,
        Broken {
  /** Whether it is a variable, or a field or element of one: reading it has no effect. */
  default boolean isPlace() {
    return false;
  }

  /** It as a call of one of these methods. */
  default @Nullable MethodCall asCallOf(String... methods) {
    return this instanceof MethodCall call && call.isNamed(methods) ? call : null;
  }

  /** {@code left + right}. */
  record Binary(SyntaxTree tree, int id) implements Expr {
    public Expr left() {
      return Views.required(this, Role.LEFT, Expr.class);
    }

    public String operator() {
      return tree.text(tree.child(id, Role.OPERATOR));
    }

    public Expr right() {
      return Views.required(this, Role.RIGHT, Expr.class);
    }
  }

  /** {@code !operand}, {@code -operand} or {@code *operand}. */
  record Unary(SyntaxTree tree, int id) implements Expr {
    public String operator() {
      return tree.text(tree.firstChild(id));
    }

    public Expr operand() {
      return Views.operand(this);
    }
  }

  /** {@code &operand} or {@code &mut operand}. */
  record Reference(SyntaxTree tree, int id) implements Expr {
    public Expr operand() {
      return Views.required(this, Role.VALUE, Expr.class);
    }
  }

  /** {@code left = right}. */
  record Assign(SyntaxTree tree, int id) implements Expr {
    public Expr left() {
      return Views.required(this, Role.LEFT, Expr.class);
    }

    public Expr right() {
      return Views.required(this, Role.RIGHT, Expr.class);
    }
  }

  /** {@code left += right}. */
  record CompoundAssign(SyntaxTree tree, int id) implements Expr {
    public Expr left() {
      return Views.required(this, Role.LEFT, Expr.class);
    }

    public Expr right() {
      return Views.required(this, Role.RIGHT, Expr.class);
    }
  }

  /** {@code callee(arguments)}, unless it is a {@link MethodCall}. */
  record Call(SyntaxTree tree, int id) implements Expr {
    public Expr callee() {
      return Views.required(this, Role.FUNCTION, Expr.class);
    }

    public Arguments argumentList() {
      return Views.required(this, Role.ARGUMENTS, Arguments.class);
    }

    public List<Expr> arguments() {
      return argumentList().all();
    }
  }

  /** {@code receiver.name::<types>(arguments)}. */
  record MethodCall(SyntaxTree tree, int id) implements Expr {
    public Expr receiver() {
      return method().receiver();
    }

    /** A {@link Name}, or the number in {@code pair.0()}. */
    public Node name() {
      return method().name();
    }

    public boolean isNamed(String... names) {
      int name = tree.child(Views.method(tree, id), Role.FIELD);
      for (String candidate : names) {
        if (tree.is(name, candidate)) {
          return true;
        }
      }
      return false;
    }

    public Type.@Nullable Arguments typeArguments() {
      return Views.optional(
          Views.required(this, Role.FUNCTION, Node.class),
          Role.TYPE_ARGUMENTS,
          Type.Arguments.class);
    }

    public Arguments argumentList() {
      return Views.required(this, Role.ARGUMENTS, Arguments.class);
    }

    public List<Expr> arguments() {
      return argumentList().all();
    }

    private Field method() {
      return new Field(tree, Views.method(tree, id));
    }
  }

  /** A call's arguments with their brackets. */
  record Arguments(SyntaxTree tree, int id) implements Node {
    public List<Expr> all() {
      return Views.all(this, Expr.class);
    }
  }

  /** {@code move |parameters| body}. */
  record Closure(SyntaxTree tree, int id) implements Expr {
    /** A {@link Param} for each that has a type, and a {@link Pat} for each that has none. */
    public List<Node> parameters() {
      List<Node> parameters = Views.required(this, Role.PARAMETERS, Node.class).children();
      parameters.removeIf(part -> !(part instanceof Param || part instanceof Pat));
      return parameters;
    }

    public Expr body() {
      return Views.required(this, Role.BODY, Expr.class);
    }
  }

  /** {@code receiver.name}. */
  record Field(SyntaxTree tree, int id) implements Expr {
    public Expr receiver() {
      return Views.required(this, Role.VALUE, Expr.class);
    }

    /** A {@link Name}, or the number in {@code pair.0}. */
    public Node name() {
      return Views.required(this, Role.FIELD, Node.class);
    }

    @Override
    public boolean isPlace() {
      return receiver().isPlace();
    }
  }

  /** {@code name: value} in a struct expression, with its attributes. */
  record FieldValue(SyntaxTree tree, int id) implements Node {
    public Node name() {
      return Views.required(this, Role.FIELD, Node.class);
    }
  }

  /** {@code receiver[index]}. */
  record Index(SyntaxTree tree, int id) implements Expr {
    public Expr receiver() {
      return Views.operand(this);
    }

    @Override
    public boolean isPlace() {
      return Views.all(this, Expr.class).stream()
          .allMatch(part -> part.isPlace() || part instanceof Literal);
    }
  }

  /** {@code operand?}. */
  record Try(SyntaxTree tree, int id) implements Expr {
    public Expr operand() {
      return Views.operand(this);
    }
  }

  /** {@code operand.await}. */
  record Await(SyntaxTree tree, int id) implements Expr {
    public Expr operand() {
      return Views.operand(this);
    }
  }

  /** {@code (inner)}. */
  record Paren(SyntaxTree tree, int id) implements Expr {
    public Expr inner() {
      return Views.operand(this);
    }
  }

  /** {@code let pattern = value} as a condition. */
  record Let(SyntaxTree tree, int id) implements Expr {
    public Pat pattern() {
      return Views.required(this, Role.PATTERN, Pat.class);
    }

    public Expr value() {
      return Views.required(this, Role.VALUE, Expr.class);
    }
  }

  /** Conditions joined by {@code &&}, of which at least one is a {@link Let}. */
  record LetChain(SyntaxTree tree, int id) implements Expr {
    public List<Expr> conditions() {
      return Views.all(this, Expr.class);
    }
  }

  /** Any other expression; {@link #grammarName} says which. */
  record Other(SyntaxTree tree, int id) implements Expr {}
}

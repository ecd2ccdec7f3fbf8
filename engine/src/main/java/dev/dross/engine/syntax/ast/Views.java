package dev.dross.engine.syntax.ast;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Picks a node's view, and finds the children that the views' accessors return. */
final class Views {
  private Views() {}

  static Node of(SyntaxTree tree, int id) {
    return switch (tree.kind(id)) {
      case ERROR -> new Broken(tree, id);
      case IDENTIFIER,
          FIELD_IDENTIFIER,
          SHORTHAND_FIELD_IDENTIFIER,
          TYPE_IDENTIFIER,
          PRIMITIVE_TYPE,
          METAVARIABLE,
          SELF,
          SUPER,
          CRATE ->
          new Name(tree, id);
      case SCOPED_IDENTIFIER, SCOPED_TYPE_IDENTIFIER -> new Path(tree, id);
      case STRING_LITERAL,
          RAW_STRING_LITERAL,
          CHAR_LITERAL,
          INTEGER_LITERAL,
          FLOAT_LITERAL,
          BOOLEAN_LITERAL ->
          new Literal(tree, id);
      case MACRO_INVOCATION -> new MacroCall(tree, id);
      case TOKEN_TREE -> new MacroCall.Tokens(tree, id);
      case ATTRIBUTE -> new Attribute(tree, id);

      case SOURCE_FILE, DECLARATION_LIST, MACRO_ITEMS -> new ItemList(tree, id);
      case FUNCTION_ITEM -> new Item.Function(tree, id);
      case IMPL_ITEM -> new Item.Impl(tree, id);
      case TRAIT_ITEM -> new Item.Trait(tree, id);
      case MOD_ITEM -> new Item.Mod(tree, id);
      case USE_DECLARATION -> new Item.Use(tree, id);
      case EXTERN_CRATE_DECLARATION -> new Item.ExternCrate(tree, id);
      case CONST_ITEM, STATIC_ITEM -> new Item.Constant(tree, id);
      case FUNCTION_SIGNATURE_ITEM,
          STRUCT_ITEM,
          ENUM_ITEM,
          UNION_ITEM,
          FOREIGN_MOD_ITEM,
          TYPE_ITEM,
          ASSOCIATED_TYPE,
          MACRO_DEFINITION ->
          new Item.Other(tree, id);
      case PARAMETER -> new Param(tree, id);

      case BLOCK -> new Block(tree, id);
      case UNSAFE_BLOCK, ASYNC_BLOCK, CONST_BLOCK, TRY_BLOCK, GEN_BLOCK ->
          new Block.Marked(tree, id);
      case LET_DECLARATION -> new Stmt.Let(tree, id);
      case EXPRESSION_STATEMENT -> new Stmt.Expression(tree, id);

      case IF_EXPRESSION -> new Branch.If(tree, id);
      case ELSE_CLAUSE -> new Branch.Else(tree, id);
      case MATCH_EXPRESSION -> new Branch.Match(tree, id);
      case MATCH_ARM -> new Branch.Arm(tree, id);
      case FOR_EXPRESSION -> new Loop.For(tree, id);
      case WHILE_EXPRESSION -> new Loop.While(tree, id);
      case LOOP_EXPRESSION -> new Loop.Forever(tree, id);
      case RETURN_EXPRESSION -> new Jump.Return(tree, id);
      case BREAK_EXPRESSION -> new Jump.Break(tree, id);
      case CONTINUE_EXPRESSION -> new Jump.Continue(tree, id);

      case CALL_EXPRESSION ->
          method(tree, id) == NONE ? new Expr.Call(tree, id) : new Expr.MethodCall(tree, id);
      case CLOSURE_EXPRESSION -> new Expr.Closure(tree, id);
      case BINARY_EXPRESSION -> new Expr.Binary(tree, id);
      case UNARY_EXPRESSION -> new Expr.Unary(tree, id);
      case REFERENCE_EXPRESSION -> new Expr.Reference(tree, id);
      case ASSIGNMENT_EXPRESSION -> new Expr.Assign(tree, id);
      case COMPOUND_ASSIGNMENT_EXPR -> new Expr.CompoundAssign(tree, id);
      case FIELD_EXPRESSION -> new Expr.Field(tree, id);
      case INDEX_EXPRESSION -> new Expr.Index(tree, id);
      case TRY_EXPRESSION -> new Expr.Try(tree, id);
      case AWAIT_EXPRESSION -> new Expr.Await(tree, id);
      case PARENTHESIZED_EXPRESSION -> new Expr.Paren(tree, id);
      case LET_CONDITION -> new Expr.Let(tree, id);
      case LET_CHAIN -> new Expr.LetChain(tree, id);
      case GENERIC_FUNCTION,
          STRUCT_EXPRESSION,
          TUPLE_EXPRESSION,
          ARRAY_EXPRESSION,
          RANGE_EXPRESSION,
          TYPE_CAST_EXPRESSION ->
          new Expr.Other(tree, id);

      case REFERENCE_TYPE -> new Type.Reference(tree, id);
      case GENERIC_TYPE -> new Type.Generic(tree, id);
      case POINTER_TYPE,
          ARRAY_TYPE,
          TUPLE_TYPE,
          UNIT_TYPE,
          DYNAMIC_TYPE,
          ABSTRACT_TYPE,
          BOUNDED_TYPE ->
          new Type.Other(tree, id);

      case TUPLE_PATTERN -> new Pat.Tuple(tree, id);
      case TUPLE_STRUCT_PATTERN -> new Pat.TupleStruct(tree, id);
      case STRUCT_PATTERN, MUT_PATTERN, REF_PATTERN, REFERENCE_PATTERN, REMAINING_FIELD_PATTERN ->
          new Pat.Other(tree, id);
      case TOKEN -> tree.is(id, "_") ? new Pat.Wildcard(tree, id) : new Piece(tree, id);

      case OTHER -> byGrammarName(tree, id);
      default -> new Piece(tree, id);
    };
  }

  /** The nodes that {@link Kind} does not tell apart. */
  private static Node byGrammarName(SyntaxTree tree, int id) {
    return switch (tree.grammarName(id)) {
      case "arguments" -> new Expr.Arguments(tree, id);
      case "field_initializer" -> new Expr.FieldValue(tree, id);
      case "unit_expression", "yield_expression" -> new Expr.Other(tree, id);
      case "empty_statement" -> new Stmt.Empty(tree, id);
      case "type_arguments" -> new Type.Arguments(tree, id);
      case "function_type", "never_type", "removed_trait_bound" -> new Type.Other(tree, id);
      case "captured_pattern",
          "generic_pattern",
          "or_pattern",
          "range_pattern",
          "slice_pattern",
          "negative_literal" ->
          new Pat.Other(tree, id);
      default -> new Piece(tree, id);
    };
  }

  /** The {@code receiver.name} of a call, if it calls a method. */
  static int method(SyntaxTree tree, int call) {
    int callee = tree.child(call, Role.FUNCTION);
    if (tree.kind(callee) == Kind.GENERIC_FUNCTION) {
      callee = tree.child(callee, Role.FUNCTION);
    }
    return tree.kind(callee) == Kind.FIELD_EXPRESSION ? callee : NONE;
  }

  static @Nullable Node orNull(SyntaxTree tree, int id) {
    return id == NONE ? null : of(tree, id);
  }

  static <N extends Node> @Nullable N optional(Node parent, Role role, Class<N> view) {
    SyntaxTree tree = parent.tree();
    int child = tree.child(parent.id(), role);
    return child == NONE ? null : as(of(tree, child), view);
  }

  static <N extends Node> @Nullable N optional(Node parent, Kind kind, Class<N> view) {
    SyntaxTree tree = parent.tree();
    int child = tree.child(parent.id(), kind);
    return child == NONE ? null : as(of(tree, child), view);
  }

  /** The parser makes a node only with all that its rule requires, and makes up what is missing. */
  static <N extends Node> N required(Node parent, Role role, Class<N> view) {
    return Objects.requireNonNull(optional(parent, role, view));
  }

  /** The first child with this view, for those that have no role. Stray text is passed over. */
  static <N extends Node> @Nullable N first(Node parent, Class<N> view) {
    SyntaxTree tree = parent.tree();
    for (int at = tree.firstChild(parent.id()); at != NONE; at = tree.next(at)) {
      Node child = of(tree, at);
      if (view.isInstance(child) && !(child instanceof Broken)) {
        return view.cast(child);
      }
    }
    return null;
  }

  /** The expression that an operator or a bracket must have. */
  static Expr operand(Node parent) {
    return Objects.requireNonNull(first(parent, Expr.class));
  }

  /** The children with this view. Stray text is among them, so that no edit overlooks it. */
  static <N extends Node> List<N> all(Node parent, Class<N> view) {
    SyntaxTree tree = parent.tree();
    List<N> children = new ArrayList<>();
    for (int at = tree.firstChild(parent.id()); at != NONE; at = tree.next(at)) {
      Node child = of(tree, at);
      if (view.isInstance(child)) {
        children.add(view.cast(child));
      }
    }
    return children;
  }

  /** The children but for punctuation, keywords and attributes. */
  static List<Node> parts(Node parent) {
    List<Node> parts = all(parent, Node.class);
    parts.removeIf(part -> !part.kind().isOperand());
    return parts;
  }

  static boolean has(Node parent, Kind kind) {
    return parent.tree().child(parent.id(), kind) != NONE;
  }

  /** The text of its {@code 'label}. */
  static @Nullable String label(Node parent) {
    Node label = optional(parent, Kind.LABEL, Node.class);
    return label == null ? null : label.text();
  }

  /**
   * The grammar lets a few things stand where Rust does not, such as the {@code _} of {@code || _}.
   */
  private static <N extends Node> N as(Node node, Class<N> view) {
    return view.cast(view.isInstance(node) ? node : new Broken(node.tree(), node.id()));
  }
}

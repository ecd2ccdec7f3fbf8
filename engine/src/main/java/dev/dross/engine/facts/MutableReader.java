package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds a function's {@code let mut} bindings, typed by their annotation or their first value. */
final class MutableReader {
  private static final TypeRef BOOL = TypeRef.named("bool");
  private static final Set<String> BOOLEAN_OPERATORS =
      Set.of("==", "!=", "<", ">", "<=", ">=", "&&", "||");

  private final SyntaxTree tree;
  private final TypeReader types;
  private final List<Slot> found = new ArrayList<>();

  private MutableReader(SyntaxTree tree, TypeReader types) {
    this.tree = tree;
    this.types = types;
  }

  static List<Slot> read(Body body, TypeReader types) {
    SyntaxTree tree = body.tree();
    MutableReader reader = new MutableReader(tree, types);
    boolean hasAny =
        tree.find(Kind.MUTABLE_SPECIFIER, body.function(), tree.after(body.function()))
            < tree.after(body.function());
    for (int node = body.function() + 1;
        hasAny && node < tree.after(body.function());
        node = body.excludes(node) ? tree.after(node) : node + 1) {
      if (tree.kind(node) == Kind.LET_DECLARATION && !body.excludes(node)) {
        int annotation = tree.child(node, Role.TYPE);
        TypeRef type =
            annotation == NONE
                ? reader.typeOf(tree.child(node, Role.VALUE))
                : types.read(annotation);
        reader.bind(
            tree.child(node, Role.PATTERN), type, tree.child(node, Kind.MUTABLE_SPECIFIER) != NONE);
      }
    }
    return List.copyOf(reader.found);
  }

  private void bind(int pattern, TypeRef type, boolean mutable) {
    switch (tree.kind(pattern)) {
      case IDENTIFIER -> {
        if (mutable) {
          found.add(new Slot(tree.name(pattern), type, tree.line(pattern)));
        }
      }
      case MUT_PATTERN -> bind(tree.child(pattern, Kind.IDENTIFIER), type, true);
      case TUPLE_PATTERN -> {
        List<Integer> parts = tree.operands(pattern);
        for (int i = 0; i < parts.size(); i++) {
          bind(
              parts.get(i),
              type instanceof TypeRef.Tuple(List<TypeRef> members) && members.size() == parts.size()
                  ? members.get(i)
                  : TypeRef.OPAQUE,
              false);
        }
      }
      default -> {}
    }
  }

  private TypeRef typeOf(int value) {
    return switch (tree.kind(value)) {
      case BOOLEAN_LITERAL -> BOOL;
      case BINARY_EXPRESSION ->
          BOOLEAN_OPERATORS.contains(tree.text(tree.child(value, Role.OPERATOR)))
              ? BOOL
              : TypeRef.OPAQUE;
      case TUPLE_EXPRESSION ->
          new TypeRef.Tuple(tree.operands(value).stream().map(this::typeOf).toList());
      case STRUCT_EXPRESSION -> types.read(tree.child(value, Role.NAME));
      case IDENTIFIER, SCOPED_IDENTIFIER -> constructed(types.path(value), NONE);
      case CALL_EXPRESSION ->
          constructed(
              types.path(tree.child(value, Role.FUNCTION)),
              tree.operand(tree.child(value, Role.ARGUMENTS)));
      default -> TypeRef.OPAQUE;
    };
  }

  /** The type of {@code None}, {@code Some(x)} or {@code Enum::Variant}. */
  private TypeRef constructed(List<String> path, int argument) {
    if (path.isEmpty() || !CallReader.isConstructor(path.getLast())) {
      return TypeRef.OPAQUE;
    }
    return switch (path.getLast()) {
      case "None", "Some" ->
          path.size() == 1 ? TypeRef.named("Option", typeOf(argument)) : owner(path);
      case "Ok", "Err" ->
          path.size() == 1 ? TypeRef.named("Result", typeOf(argument)) : owner(path);
      default -> owner(path);
    };
  }

  private TypeRef owner(List<String> variant) {
    return types.named(List.copyOf(variant.subList(0, variant.size() - 1)), List.of());
  }
}

package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads types and paths, knowing which names are type parameters where they stand. */
final class TypeReader {
  private final SyntaxTree tree;
  private final Map<String, List<TypeRef.Named>> parameters;

  TypeReader(SyntaxTree tree) {
    this(tree, Map.of());
  }

  private TypeReader(SyntaxTree tree, Map<String, List<TypeRef.Named>> parameters) {
    this.tree = tree;
    this.parameters = parameters;
  }

  /** A reader for the inside of {@code item}, which may declare and bound parameters. */
  TypeReader inside(int item) {
    int declared = tree.child(item, Role.TYPE_PARAMETERS);
    int where = tree.child(item, Kind.WHERE_CLAUSE);
    if (declared == NONE && where == NONE) {
      return this;
    }
    TypeReader inner = new TypeReader(tree, new HashMap<>(parameters));
    for (int parameter : tree.operands(declared)) {
      if (tree.kind(parameter) == Kind.TYPE_PARAMETER) {
        inner.parameters.put(
            tree.text(tree.child(parameter, Role.NAME)),
            inner.traits(tree.child(parameter, Role.BOUNDS)));
      }
    }
    for (int predicate : tree.operands(where)) {
      List<TypeRef.Named> more = inner.traits(tree.child(predicate, Role.BOUNDS));
      inner.parameters.computeIfPresent(
          tree.text(tree.child(predicate, Role.LEFT)),
          (_, known) -> Stream.concat(known.stream(), more.stream()).toList());
    }
    return inner;
  }

  TypeRef read(int node) {
    return switch (tree.kind(node)) {
      case TYPE_IDENTIFIER, IDENTIFIER, PRIMITIVE_TYPE, SCOPED_TYPE_IDENTIFIER, SCOPED_IDENTIFIER ->
          named(path(node), List.of());
      case GENERIC_TYPE, GENERIC_TYPE_WITH_TURBOFISH ->
          named(path(node), all(tree.child(node, Role.TYPE_ARGUMENTS)));
      case REFERENCE_TYPE, POINTER_TYPE ->
          TypeRef.named(TypeRef.REFERENCE, read(tree.child(node, Role.TYPE)));
      case ARRAY_TYPE -> TypeRef.named(TypeRef.SLICE, read(tree.child(node, Role.ELEMENT)));
      case TUPLE_TYPE, UNIT_TYPE -> new TypeRef.Tuple(all(node));
      case DYNAMIC_TYPE, ABSTRACT_TYPE, BOUNDED_TYPE, TRAIT_BOUNDS ->
          new TypeRef.Bounded(traits(node));
      case BRACKETED_TYPE -> read(tree.operand(node));
      case QUALIFIED_TYPE, TYPE_BINDING -> read(tree.child(node, Role.TYPE));
      default -> TypeRef.OPAQUE;
    };
  }

  /** The type that a path names; a type parameter stands for its bounds. */
  TypeRef named(List<String> path, List<TypeRef> arguments) {
    if (path.isEmpty()) {
      return TypeRef.OPAQUE;
    }
    List<TypeRef.Named> bounds = parameters.get(path.getFirst());
    if (bounds == null) {
      return new TypeRef.Named(path, arguments);
    }
    return path.size() == 1 ? new TypeRef.Bounded(bounds) : TypeRef.OPAQUE;
  }

  /**
   * A path's segments without type arguments; a leading {@code ::} is an empty one. Empty if it is
   * no plain path.
   */
  List<String> path(int node) {
    return switch (tree.kind(node)) {
      case IDENTIFIER, TYPE_IDENTIFIER, PRIMITIVE_TYPE, SELF, SUPER, CRATE ->
          List.of(tree.name(node));
      case GENERIC_TYPE, GENERIC_TYPE_WITH_TURBOFISH -> path(tree.child(node, Role.TYPE));
      case SCOPED_IDENTIFIER, SCOPED_TYPE_IDENTIFIER -> {
        int prefix = tree.child(node, Role.PATH);
        List<String> head = prefix == NONE ? List.of("") : path(prefix);
        yield head.isEmpty() ? head : join(head, List.of(tree.name(tree.child(node, Role.NAME))));
      }
      default -> List.of();
    };
  }

  static List<String> join(List<String> head, List<String> tail) {
    List<String> path = new ArrayList<>(head);
    path.addAll(tail);
    return List.copyOf(path);
  }

  private List<TypeRef> all(int list) {
    return tree.operands(list).stream()
        .filter(node -> tree.kind(node) != Kind.LIFETIME)
        .map(this::read)
        .toList();
  }

  private List<TypeRef.Named> traits(int bounds) {
    List<TypeRef.Named> traits = new ArrayList<>();
    for (TypeRef bound : all(bounds)) {
      switch (bound) {
        case TypeRef.Named named -> traits.add(named);
        case TypeRef.Bounded nested -> traits.addAll(nested.traits());
        case TypeRef.Tuple _ -> {}
      }
    }
    return List.copyOf(traits);
  }
}

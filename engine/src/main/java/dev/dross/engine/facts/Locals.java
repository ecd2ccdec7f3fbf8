package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The variables in scope at a point of a function, and where each got its value. */
final class Locals {
  private static final Set<String> WRAPPERS = Set.of("Some", "Ok");

  private final SyntaxTree tree;
  private final TypeReader types;
  private final Map<String, Value> visible = new HashMap<>();
  private final List<Shadowed> undo = new ArrayList<>();

  private record Shadowed(String name, @Nullable Value previous) {}

  Locals(SyntaxTree tree, TypeReader types) {
    this.tree = tree;
    this.types = types;
  }

  @Nullable Value get(String name) {
    return visible.get(name);
  }

  /** Opens a scope, to be closed by passing the result to {@link #leave}. */
  int enter() {
    return undo.size();
  }

  void leave(int scope) {
    while (undo.size() > scope) {
      Shadowed last = undo.removeLast();
      visible.compute(last.name(), (_, _) -> last.previous());
    }
  }

  void put(String name, Value value) {
    undo.add(new Shadowed(name, visible.put(name, value)));
  }

  /** Binds the variables of a pattern or parameter that is matched against {@code value}. */
  void bind(int pattern, Value value) {
    switch (tree.kind(pattern)) {
      case IDENTIFIER, SHORTHAND_FIELD_IDENTIFIER -> {
        if (!CallReader.isConstructor(tree.name(pattern))) {
          put(tree.name(pattern), value);
        }
      }
      case PARAMETER ->
          bind(
              tree.child(pattern, Role.PATTERN),
              new Value.Declared(types.read(tree.child(pattern, Role.TYPE))));
      case MUT_PATTERN, REF_PATTERN, REFERENCE_PATTERN ->
          tree.operands(pattern).forEach(inner -> bind(inner, value));
      case TUPLE_PATTERN -> bindByPosition(pattern, index -> new Value.Field(value, index));
      case TUPLE_STRUCT_PATTERN -> {
        List<String> path = types.path(tree.child(pattern, Role.TYPE));
        boolean unwraps = path.size() == 1 && WRAPPERS.contains(path.getFirst());
        bindByPosition(
            pattern, index -> unwraps ? new Value.Content(value) : new Value.Payload(path, index));
      }
      case STRUCT_PATTERN -> {
        List<String> path = types.path(tree.child(pattern, Role.TYPE));
        for (int field : tree.operands(pattern)) {
          int name = tree.child(field, Role.NAME);
          int inner = tree.child(field, Role.PATTERN);
          if (tree.kind(field) == Kind.FIELD_PATTERN) {
            bind(inner == NONE ? name : inner, new Value.Payload(path, tree.name(name)));
          }
        }
      }
      case OTHER -> tree.operands(pattern).forEach(inner -> bind(inner, Value.UNKNOWN));
      default -> {}
    }
  }

  private void bindByPosition(int pattern, Function<String, Value> field) {
    int index = 0;
    boolean counted = true;
    for (int part = tree.firstChild(pattern); part != NONE; part = tree.next(part)) {
      counted &= tree.kind(part) != Kind.REMAINING_FIELD_PATTERN;
      if (tree.is(part, ",")) {
        index++;
      } else if (tree.role(part) != Role.TYPE) {
        bind(part, counted ? field.apply(Integer.toString(index)) : Value.UNKNOWN);
      }
    }
  }
}

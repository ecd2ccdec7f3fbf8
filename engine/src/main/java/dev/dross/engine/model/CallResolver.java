package dev.dross.engine.model;

import dev.dross.engine.facts.Call;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Slot;
import dev.dross.engine.facts.TypeRef;
import dev.dross.engine.facts.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which function a call reaches, from declared types alone. It never guesses. */
final class CallResolver {
  /** How many calls and fields back a receiver's type is traced. */
  private static final int MAX_STEPS = 32;

  private static final Set<String> DERIVABLE =
      Set.of(
          "clone",
          "default",
          "to_owned",
          "to_string",
          "into",
          "eq",
          "cmp",
          "partial_cmp",
          "hash",
          "fmt");

  private final Names names;
  private final Types types;

  /** Where a call goes. */
  sealed interface Outcome {
    /** To a function of the workspace. */
    record Inside(Decl function) implements Outcome {}

    /** Out of the workspace, giving back {@code returns}. */
    record Outside(Type returns) implements Outcome {}

    /** To one of several places, or nowhere that can be seen. */
    record Unresolved() implements Outcome {}
  }

  CallResolver(Names names, Types types) {
    this.names = names;
    this.types = types;
  }

  Outcome resolve(Call call, Decl caller) {
    return resolve(call, caller, MAX_STEPS);
  }

  /** The types, references and boxes aside, that a function calls a method on in one line. */
  List<Type> receivers(Decl caller, String name, int line) {
    return caller.function().calls().stream()
        .flatMap(
            call ->
                call instanceof Call.Method method
                        && method.line() == line
                        && method.name().equals(name)
                    ? Stream.of(pointee(typeOf(method.receiver(), caller, MAX_STEPS)))
                    : Stream.empty())
        .toList();
  }

  private Outcome resolve(Call call, Decl caller, int steps) {
    return switch (call) {
      case Call.Method method ->
          member(typeOf(method.receiver(), caller, steps - 1), method.name(), MAX_STEPS);
      case Call.OnType onType ->
          member(types.resolve(onType.type(), caller), onType.name(), MAX_STEPS);
      case Call.ByPath byPath -> byPath(byPath.path(), caller);
    };
  }

  private Outcome byPath(List<String> path, Decl caller) {
    if (path.getFirst().equals("Self")) {
      return member(owner(path, caller), path.getLast(), 1);
    }
    Names.Found found = names.resolve(caller, path, Names.Space.VALUES);
    if (!found.foreign().isEmpty()) {
      // Default::default() and From::from(x) may come back into the workspace, but no edge is
      // known.
      return new Outcome.Outside(Type.UNKNOWN);
    }
    if (found.rest().size() == 1 && !Types.isAmbiguous(found.decls())) {
      return member(types.declared(found.decls().getFirst()), path.getLast(), 1);
    }
    return one(found.rest().isEmpty() ? found.decls() : List.of());
  }

  private Outcome member(Type type, String name, int steps) {
    if (type instanceof Type.Foreign foreign && StandardTypes.isPointer(foreign) && steps > 0) {
      boolean ofPointer =
          name.equals("clone")
              || name.equals("as_ref")
              || name.equals("as_mut")
              || (name.equals("get_mut") && foreign.name().equals("Pin"));
      return ofPointer && !foreign.name().equals(TypeRef.REFERENCE)
          ? new Outcome.Outside(type)
          : member(foreign.argument(0), name, steps - 1);
    }
    List<Decl> candidates =
        switch (type) {
          case Type.Own own -> types.members(own.decl(), name);
          case Type.Bounded bounded ->
              bounded.traits().stream()
                  .flatMap(trait -> types.members(trait, name).stream())
                  .distinct()
                  .toList();
          default -> List.of();
        };
    if (!candidates.isEmpty()) {
      return one(candidates);
    }
    if (type instanceof Type.Own own) {
      if (DERIVABLE.contains(name)) {
        return new Outcome.Outside(
            name.equals("clone") || name.equals("default") ? type : Type.UNKNOWN);
      }
      Optional<Type> target = derefTarget(own.decl());
      if (target.isPresent() && steps > 1) {
        return member(target.get(), name, steps / 2);
      }
    }
    boolean isForeign =
        type instanceof Type.Foreign || (type instanceof Type.Bounded bounded && bounded.foreign());
    if (types.isMemberName(name) && (!isForeign || types.extendsForeignTypes(name))) {
      return new Outcome.Unresolved();
    }
    return new Outcome.Outside(
        type instanceof Type.Foreign foreign
            ? StandardTypes.returned(foreign, name)
            : Type.UNKNOWN);
  }

  /** Alternatives in one module are as good as one: they give the same edge. */
  private static Outcome one(List<Decl> candidates) {
    Decl first = null;
    for (Decl candidate : candidates) {
      if (candidate.kind() == ItemKind.FUNCTION) {
        if (first != null && !first.module().equals(candidate.module())) {
          return new Outcome.Unresolved();
        }
        first = first == null ? candidate : first;
      }
    }
    return first == null ? new Outcome.Unresolved() : new Outcome.Inside(first);
  }

  private Optional<Type> derefTarget(Decl type) {
    return types.members(type, "deref").stream()
        .filter(member -> member.kind() == ItemKind.FUNCTION)
        .findFirst()
        .map(deref -> types.resolve(deref.function().returns(), deref));
  }

  private Type typeOf(Value value, Decl scope, int steps) {
    if (steps <= 0) {
      return Type.UNKNOWN;
    }
    return switch (value) {
      case Value.Declared declared -> types.resolve(declared.type(), scope);
      case Value.Named named -> ofName(named.path(), scope);
      case Value.Field field -> field(typeOf(field.owner(), scope, steps - 1), field.name(), steps);
      case Value.Payload payload -> payload(payload, scope);
      case Value.Content content ->
          pointee(typeOf(content.holder(), scope, steps - 1)) instanceof Type.Foreign holder
              ? StandardTypes.content(holder)
              : Type.UNKNOWN;
      case Value.Returned returned -> returned(returned, scope, steps);
    };
  }

  private Type returned(Value.Returned returned, Decl scope, int steps) {
    if (returned.call() instanceof Call.ByPath(List<String> path, int _)) {
      if (path.size() == 1 && (path.getFirst().equals("Some") || path.getFirst().equals("Ok"))) {
        return Type.foreign("Option", typeOf(returned.first(), scope, steps - 1));
      }
      if (Character.isUpperCase(path.getLast().charAt(0))) {
        return ofName(path, scope);
      }
      if (owner(path, scope) instanceof Type.Foreign foreign) {
        return StandardTypes.constructed(
            foreign.name(), path.getLast(), typeOf(returned.first(), scope, steps - 1));
      }
    }
    return switch (resolve(returned.call(), scope, steps)) {
      case Outcome.Inside(Decl function) -> types.resolve(function.function().returns(), function);
      case Outcome.Outside outside -> outside.returns();
      case Outcome.Unresolved _ -> Type.UNKNOWN;
    };
  }

  /** The type that all but the last segment names. */
  private Type owner(List<String> path, Decl scope) {
    return path.size() < 2
        ? Type.UNKNOWN
        : types.resolve(new TypeRef.Named(path.subList(0, path.size() - 1), List.of()), scope);
  }

  /** The type of a constant, a static, a variant or a unit struct. */
  private Type ofName(List<String> path, Decl scope) {
    if (path.getFirst().equals("Self")) {
      return types.resolve(new TypeRef.Named(path, List.of()), scope);
    }
    Names.Found found = names.resolve(scope, path, Names.Space.VALUES);
    if (found.decls().isEmpty()) {
      return Type.UNKNOWN;
    }
    Decl decl = found.decls().getFirst();
    if (decl.kind() == ItemKind.CONST || decl.kind() == ItemKind.STATIC) {
      return types.resolve(((Detail.Typed) decl.item().detail()).type(), decl);
    }
    return found.rest().isEmpty() || decl.kind() == ItemKind.ENUM
        ? types.declared(decl)
        : Type.UNKNOWN;
  }

  private Type payload(Value.Payload payload, Decl scope) {
    if (payload.variant().isEmpty()
        || !(ofName(payload.variant(), scope) instanceof Type.Own(Decl type))) {
      return Type.UNKNOWN;
    }
    return slot(
            type,
            type.kind() == ItemKind.ENUM ? payload.variant().getLast() : type.name(),
            payload.name())
        .orElse(Type.UNKNOWN);
  }

  private Type field(Type holder, String name, int steps) {
    return switch (pointee(holder)) {
      case Type.Own(Decl type) ->
          slot(type, type.name(), name)
              .or(
                  () ->
                      derefTarget(type)
                          .filter(_ -> steps > 1)
                          .map(target -> field(target, name, steps / 2)))
              .orElse(Type.UNKNOWN);
      case Type.Tuple(List<Type> members) ->
          IntStream.range(0, members.size())
              .filter(index -> name.equals(Integer.toString(index)))
              .mapToObj(members::get)
              .findFirst()
              .orElse(Type.UNKNOWN);
      default -> Type.UNKNOWN;
    };
  }

  private Optional<Type> slot(Decl type, String variant, String field) {
    for (Detail.Variant candidate : ((Detail.Shape) type.item().detail()).variants()) {
      if (candidate.name().equals(variant)) {
        for (Slot slot : candidate.fields()) {
          if (slot.name().equals(field)) {
            return Optional.of(types.resolve(slot.type(), type));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Type pointee(Type type) {
    return type instanceof Type.Foreign foreign && StandardTypes.isPointer(foreign)
        ? pointee(foreign.argument(0))
        : type;
  }
}

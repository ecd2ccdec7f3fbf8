package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Mentions;
import dev.dross.engine.facts.TypeRef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves written types, and knows which impls belong to which type. */
public final class Types {
  /** Aliases may be recursive in code that does not compile. */
  private static final int MAX_ALIAS_DEPTH = 8;

  private final Names names;

  private final Impls impls;

  /**
   * The one for which a name with {@code cfg} alternatives in several modules means the first; null
   * if that is this one. An impl must have an owner; a call need not have a target.
   */
  private final @Nullable Types guessing;

  private final Map<Decl, Type> selfTypes = new HashMap<>();
  private final Map<Decl, Set<Decl>> allTraits = new HashMap<>();

  /**
   * By identity: a field's or a function's type is asked for at every use, always in its own scope.
   */
  private final IdentityHashMap<TypeRef, Resolved> resolved = new IdentityHashMap<>();

  private record Resolved(Decl scope, Type type) {}

  Types(Names names, Impls impls) {
    this(names, impls, null);
  }

  private Types(Names names, Impls impls, @Nullable Types guessing) {
    this.names = names;
    this.impls = impls;
    this.guessing = guessing;
  }

  Types withoutGuessing() {
    return new Types(names, impls, this);
  }

  /** The type that {@code written} means inside {@code scope}. Aliases are followed. */
  public Type resolve(TypeRef written, Decl scope) {
    Resolved known = resolved.get(written);
    if (known == null || !known.scope().equals(scope)) {
      known = new Resolved(scope, resolve(written, scope, 0));
      resolved.put(written, known);
    }
    return known.type();
  }

  /** The impl blocks of a type, or of a reference to it. */
  public List<Decl> impls(Decl type) {
    return impls.of(type);
  }

  /** The workspace's trait that an impl is for, or a trait's supertraits. */
  public List<Decl> traitsOf(Decl decl) {
    return switch (decl.item().detail()) {
      case Detail.Impl impl when impl.trait() instanceof TypeRef.Named trait ->
          bounded(List.of(trait), decl).traits();
      case Detail.Typed(TypeRef.Bounded supertraits) ->
          bounded(supertraits.traits(), requireNonNull(decl.parent())).traits();
      default -> List.of();
    };
  }

  /** What {@code Self} means inside {@code scope}. */
  Type self(Decl scope) {
    for (Decl at = scope; at != null; at = at.parent()) {
      if (at.kind() == ItemKind.IMPL) {
        return (guessing == null ? this : guessing).selfOfImpl(at);
      }
      if (at.kind() == ItemKind.TRAIT || at.item().detail() instanceof Detail.Shape) {
        return declared(at, List.of(), 0);
      }
    }
    return Type.UNKNOWN;
  }

  /** The type that a declaration names. */
  Type declared(Decl decl) {
    return declared(decl, List.of(), 0);
  }

  /** Whether any type or trait of the workspace has a function of this name. */
  boolean isMemberName(String name) {
    names.inquiry().asks(LinkTopics.Kind.ANY_MEMBER.topic(0, Mentions.hash(name)));
    return impls.isMemberName(name);
  }

  /** Whether a trait of the workspace gives this method to foreign types, or to all. */
  boolean extendsForeignTypes(String method) {
    names.inquiry().asks(LinkTopics.Kind.ANY_MEMBER.topic(0, Mentions.hash(method)));
    return impls.extendsForeignTypes(method);
  }

  /** The production members of this name: a type's own first, then its traits'. */
  List<Decl> members(Decl holder, String name) {
    names.inquiry().asks(LinkTopics.Kind.MEMBER.topic(holder, name));
    List<Decl> own = impls.members(holder, name);
    if (!own.isEmpty()) {
      return own;
    }
    List<Decl> provided = new ArrayList<>();
    for (Decl trait : allTraits.computeIfAbsent(holder, this::traitsWithSupertraits)) {
      provided.addAll(names.declaredIn(trait, name));
    }
    provided.removeIf(Decl::isTest);
    return provided;
  }

  static Type referent(Type type) {
    return type instanceof Type.Foreign reference && reference.name().equals(TypeRef.REFERENCE)
        ? referent(reference.argument(0))
        : type;
  }

  private Type selfOfImpl(Decl impl) {
    Type self = selfTypes.get(impl);
    if (self == null) {
      self = resolve(((Detail.Impl) impl.item().detail()).self(), requireNonNull(impl.parent()), 0);
      selfTypes.put(impl, self);
    }
    return self;
  }

  private Set<Decl> traitsWithSupertraits(Decl holder) {
    names.inquiry().asks(LinkTopics.Kind.TRAITS.topic(holder, ""));
    Set<Decl> traits = new LinkedHashSet<>();
    Deque<Decl> pending =
        new ArrayDeque<>(holder.kind() == ItemKind.TRAIT ? List.of(holder) : List.of());
    for (Decl impl : impls.of(holder)) {
      if (!impl.isTest()) {
        pending.addAll(impl.link().traits());
      }
    }
    while (!pending.isEmpty()) {
      Decl trait = pending.removeFirst();
      if (traits.add(trait)) {
        pending.addAll(traitsOf(trait));
      }
    }
    return traits;
  }

  private Type resolve(TypeRef written, Decl scope, int depth) {
    return switch (written) {
      case TypeRef.Tuple tuple -> new Type.Tuple(all(tuple.members(), scope, depth));
      case TypeRef.Bounded bounded -> bounded(bounded.traits(), scope);
      case TypeRef.Named named when named.path().getFirst().equals("Self") ->
          selfPath(named.path(), scope, depth);
      case TypeRef.Named named -> {
        Names.Found found = names.resolve(scope, named.path(), Names.Space.TYPES);
        if (!found.foreign().isEmpty()) {
          yield new Type.Foreign(found.foreign(), all(named.arguments(), scope, depth));
        }
        yield found.decls().isEmpty() || (guessing != null && isAmbiguous(found.decls()))
            ? Type.UNKNOWN
            : declared(nearest(found.decls(), scope), all(named.arguments(), scope, depth), depth);
      }
    };
  }

  /**
   * Whether they are the {@code cfg} alternatives of several modules, such as one for each
   * platform.
   */
  static boolean isAmbiguous(List<Decl> found) {
    return found.size() > 1
        && found.stream().filter(decl -> !decl.isTest()).map(Decl::module).distinct().count() > 1;
  }

  /** Of a type's {@code cfg} alternatives, the last one declared above the user in its own file. */
  private Decl nearest(List<Decl> alternatives, Decl user) {
    if (alternatives.size() == 1) {
      return alternatives.getFirst();
    }
    names.inquiry().asks(LinkTopics.Kind.LINES.topic(user.file().path()));
    return alternatives.stream()
        .filter(decl -> decl.file().path().equals(user.file().path()) && decl.line() <= user.line())
        .reduce((_, later) -> later)
        .orElse(alternatives.getFirst());
  }

  /** {@code Self}, {@code Self::Variant} or {@code Self::Associated}. */
  private Type selfPath(List<String> path, Decl scope, int depth) {
    Type self = self(scope);
    if (path.size() == 1) {
      return self;
    }
    Decl block = scope.parent();
    Optional<Decl> associated =
        block == null || path.size() > 2
            ? Optional.empty()
            : names.declaredIn(block, path.get(1)).stream()
                .filter(member -> member.kind() == ItemKind.ALIAS)
                .findFirst();
    return associated
        .map(alias -> declared(alias, List.of(), depth))
        .orElse(
            self instanceof Type.Own(Decl owner) && owner.kind() == ItemKind.ENUM
                ? self
                : Type.UNKNOWN);
  }

  private Type declared(Decl decl, List<Type> arguments, int depth) {
    if (decl.kind() == ItemKind.TRAIT) {
      return new Type.Bounded(List.of(decl), false);
    }
    if (decl.kind() == ItemKind.ALIAS
        && depth < MAX_ALIAS_DEPTH
        && decl.item().detail() instanceof Detail.Typed(TypeRef target)) {
      Type meant = resolve(target, decl, depth + 1);
      // type Result<T> = std::result::Result<T, Error>
      if (meant instanceof Type.Foreign foreign
          && !arguments.isEmpty()
          && foreign.argument(0).equals(Type.UNKNOWN)
          && !foreign.arguments().isEmpty()) {
        return new Type.Foreign(
            foreign.name(),
            Stream.concat(Stream.of(arguments.getFirst()), foreign.arguments().stream().skip(1))
                .toList());
      }
      return meant;
    }
    return decl.item().detail() instanceof Detail.Shape ? new Type.Own(decl) : Type.UNKNOWN;
  }

  private List<Type> all(List<TypeRef> written, Decl scope, int depth) {
    List<Type> types = new ArrayList<>(written.size());
    written.forEach(type -> types.add(resolve(type, scope, depth)));
    return types;
  }

  private Type.Bounded bounded(List<TypeRef.Named> bounds, Decl scope) {
    List<Decl> traits = new ArrayList<>();
    boolean foreign = false;
    for (TypeRef.Named bound : bounds) {
      Names.Found found = names.resolve(scope, bound.path(), Names.Space.TYPES);
      for (Decl decl : found.decls()) {
        if (decl.kind() == ItemKind.TRAIT) {
          traits.add(decl);
        }
      }
      foreign |= !found.foreign().isEmpty();
    }
    return new Type.Bounded(traits, foreign);
  }
}

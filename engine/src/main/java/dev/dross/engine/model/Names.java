package dev.dross.engine.model;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.Import;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.facts.Visibility;
import dev.dross.engine.source.RepoPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves paths as rustc does: through scopes, {@code use}, globs, re-exports and renamed crates.
 */
public final class Names {
  private static final Set<String> PRELUDE =
      Set.of(
          ("std core alloc Option Some None Result Ok Err Vec String Box Default From Into Clone Iterator "
                  + "IntoIterator ToString ToOwned AsRef TryFrom TryInto PartialEq PartialOrd Ord Drop Send Sync Sized Copy Eq Fn FnMut FnOnce drop size_of "
                  + "align_of bool char str u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 & []")
              .split(" ", -1));

  private final Map<RepoPath, Decl> modulesByFile;
  private final Map<Decl, Scope> scopes;
  private final Inquiry inquiry;
  private final Map<Query, Found> settled = new HashMap<>();
  private final Set<Query> underWay = new HashSet<>();
  private final Map<Glob, List<Decl>> globTargets = new HashMap<>();
  private int cyclesCut;
  private int resolvingGlobs;

  /** Rust keeps types and modules apart from functions and constants. */
  public enum Space {
    TYPES,
    VALUES
  }

  /**
   * What a path leads to.
   *
   * @param decls several where {@code cfg} gives alternatives; none if it leaves the workspace or
   *     is lost
   * @param foreign the last name of a path that leaves the workspace, else empty
   * @param origin the first name of that path, which is its crate or a name of the prelude
   * @param rest the segments left over after a type: a variant or an associated item
   */
  public record Found(List<Decl> decls, String foreign, String origin, List<String> rest) {
    /** Declarations of the workspace, and what is left of the path. */
    public Found(List<Decl> decls, List<String> rest) {
      this(decls, "", "", rest);
    }

    static final Found NOTHING = new Found(List.of(), List.of());

    static Found of(List<Decl> decls) {
      return new Found(decls, List.of());
    }

    static Found outside(String name) {
      return new Found(List.of(), name, name, List.of());
    }

    boolean isNothing() {
      return decls.isEmpty() && foreign.isEmpty();
    }

    /** Both alternatives; the workspace's own win over foreign ones. */
    Found or(Found other) {
      if (decls.isEmpty() || other.decls.isEmpty()) {
        return !decls.isEmpty() || other.isNothing() ? this : other;
      }
      return new Found(
          Stream.concat(decls.stream(), other.decls.stream()).distinct().toList(), rest);
    }
  }

  private record Query(Decl scope, String name, Space space, boolean seesPrivate) {
    // Written out, since a record's own go through method handles, which short runs never inline.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Query that
          && scope.equals(that.scope)
          && name.equals(that.name)
          && space == that.space
          && seesPrivate == that.seesPrivate;
    }

    @Override
    public int hashCode() {
      return (scope.hashCode() * 31 + name.hashCode()) * 4
          + space.ordinal() * 2
          + (seesPrivate ? 1 : 0);
    }
  }

  private record Glob(Decl scope, List<String> path) {}

  private record Scope(Map<String, List<Decl>> decls, Map<String, List<Import>> imports) {}

  Names(Map<RepoPath, Decl> modulesByFile) {
    this(modulesByFile, new ConcurrentHashMap<>(), Inquiry.UNRECORDED);
  }

  private Names(Map<RepoPath, Decl> modulesByFile, Map<Decl, Scope> scopes, Inquiry inquiry) {
    this.modulesByFile = modulesByFile;
    this.scopes = scopes;
    this.inquiry = inquiry;
  }

  /** One for another thread, which remembers no answer, and tells {@code asking} what it reads. */
  Names anew(Inquiry asking) {
    return new Names(modulesByFile, scopes, asking);
  }

  Inquiry inquiry() {
    return inquiry;
  }

  /** What a module, function or block declares under a name. */
  List<Decl> declaredIn(Decl holder, String name) {
    inquiry.asks(LinkTopics.Kind.NAME.topic(holder, name));
    return scope(holder).decls().getOrDefault(name, List.of());
  }

  /** Resolves a path as written inside {@code from}. {@code Self} is the caller's to handle. */
  public Found resolve(Decl from, List<String> path, Space space) {
    boolean absolute = path.getFirst().isEmpty() && path.size() > 1;
    int next = absolute ? 2 : 1;
    Space firstSpace = next == path.size() ? space : Space.TYPES;
    Found found =
        absolute
            ? crateNamed(from, path.get(1))
            : first(from, path.getFirst(), firstSpace, next < path.size());
    return descend(found, path.subList(next, path.size()), space);
  }

  /** Follows {@code segments} on from what is already found, private names included. */
  public Found descend(Found start, List<String> segments, Space space) {
    Found found = start;
    for (int i = 0; i < segments.size(); i++) {
      if (found.decls().isEmpty()) {
        return found.isNothing()
            ? found
            : new Found(List.of(), segments.getLast(), found.origin(), List.of());
      }
      if (found.decls().getFirst().kind() != ItemKind.MODULE) {
        return new Found(
            found.decls(),
            Stream.concat(found.rest().stream(), segments.stream().skip(i)).toList());
      }
      Found inner = Found.NOTHING;
      for (Decl module : found.decls()) {
        inner =
            inner.or(
                segments.get(i).equals("super")
                    ? above(module)
                    : lookup(
                        new Query(
                            module,
                            segments.get(i),
                            i == segments.size() - 1 ? space : Space.TYPES,
                            true)));
      }
      found = inner;
    }
    return found;
  }

  private Found first(Decl from, String name, Space space, boolean mayBeCrate) {
    switch (name) {
      case "crate" -> {
        return Found.of(List.of(from.root()));
      }
      case "self" -> {
        return Found.of(List.of(from.module()));
      }
      case "super" -> {
        return above(from.module());
      }
      default -> {}
    }
    for (Decl scope = from;
        scope != null;
        scope = scope.kind() == ItemKind.MODULE ? null : scope.parent()) {
      if (scope.kind() != ItemKind.IMPL && scope.kind() != ItemKind.TRAIT && mayHoldNames(scope)) {
        Found found = lookup(new Query(scope, name, space, true));
        if (!found.isNothing()) {
          return found;
        }
      }
    }
    if (PRELUDE.contains(name)) {
      return Found.outside(name);
    }
    boolean isCrate =
        space == Space.TYPES
            && (from.crate().dependencies().containsKey(name)
                || (mayBeCrate && !Character.isUpperCase(name.charAt(0))));
    return isCrate ? crateNamed(from, name) : Found.NOTHING;
  }

  /** It depends only on what {@link Fingerprints#signature} covers, so it needs no topic. */
  private static boolean mayHoldNames(Decl scope) {
    return scope.kind() == ItemKind.MODULE
        || !scope.children().isEmpty()
        || !scope.imports().isEmpty()
        || !scope.file().facts().links().includes().isEmpty();
  }

  /**
   * A dependency; or a name at the crate's root, as in {@code extern crate a as b} and the 2015
   * edition.
   */
  private Found crateNamed(Decl from, String name) {
    RepoPath rootFile = from.crate().dependencies().get(name);
    if (rootFile != null) {
      inquiry.asks(LinkTopics.Kind.MODULE.topic(rootFile));
      Decl library = modulesByFile.get(rootFile);
      if (library != null) {
        return Found.of(List.of(library));
      }
    }
    Found atRoot =
        PRELUDE.contains(name)
            ? Found.NOTHING
            : lookup(new Query(from.root(), name, Space.TYPES, true));
    return atRoot.isNothing() ? Found.outside(name) : atRoot;
  }

  private static Found above(Decl module) {
    Decl parent = module.parent();
    return parent == null ? Found.NOTHING : Found.of(List.of(parent.module()));
  }

  private Found lookup(Query query) {
    Found known = settled.get(query);
    if (known != null) {
      return known;
    }
    if (!underWay.add(query)) {
      cyclesCut++;
      return Found.NOTHING;
    }
    int cutBefore = cyclesCut;
    Found found = named(query);
    if (found.isNothing()) {
      found = throughGlobs(query);
    }
    underWay.remove(query);
    // A miss that met a cycle, or a glob still being resolved, may be a hit when asked again.
    if (!found.isNothing()
        || (resolvingGlobs == 0 && (cyclesCut == cutBefore || underWay.isEmpty()))) {
      settled.put(query, found);
    }
    return found;
  }

  private Found named(Query query) {
    Scope scope = scope(query.scope());
    List<Decl> decls = new ArrayList<>();
    for (Decl decl : declaredIn(query.scope(), query.name())) {
      if (isIn(decl, query.space())
          && (query.seesPrivate() || decl.item().visibility() != Visibility.PRIVATE)) {
        decls.add(decl);
      }
    }
    Found found = Found.of(decls);
    for (Import used : scope.imports().getOrDefault(query.name(), List.of())) {
      if (query.seesPrivate() || used.visibility() != Visibility.PRIVATE) {
        found = found.or(resolve(query.scope(), used.path(), query.space()));
      }
    }
    if (found.decls().size() < 2) {
      return found;
    }
    // What only tests see never stands in for production code.
    List<Decl> production = found.decls().stream().filter(decl -> !decl.isTest()).toList();
    return production.isEmpty() ? found : new Found(production, found.rest());
  }

  /**
   * Walks the modules that globs reach, each once, so that rings of globs cost no more than chains.
   */
  private Found throughGlobs(Query query) {
    Set<Decl> seen = new HashSet<>(Set.of(query.scope()));
    Deque<Query> pending = new ArrayDeque<>(List.of(query));
    while (!pending.isEmpty()) {
      Query importer = pending.removeFirst();
      Found found = Found.NOTHING;
      for (Decl source : globSources(importer)) {
        if (seen.add(source)) {
          Query inner =
              new Query(
                  source,
                  query.name(),
                  query.space(),
                  importer.scope().isWithin(source) && importer.seesPrivate());
          Found here =
              source.kind() == ItemKind.MODULE ? namedOnce(inner) : variant(source, query.name());
          found = found.or(here);
          pending.add(inner);
        }
      }
      if (!found.isNothing()) {
        return found;
      }
    }
    return Found.NOTHING;
  }

  private Found namedOnce(Query query) {
    if (!underWay.add(query)) {
      cyclesCut++;
      return Found.NOTHING;
    }
    Found found = named(query);
    underWay.remove(query);
    return found;
  }

  private List<Decl> globSources(Query importer) {
    List<Decl> sources = new ArrayList<>();
    inquiry.asks(LinkTopics.Kind.NAME.topic(importer.scope(), Import.GLOB));
    for (Import glob : scope(importer.scope()).imports().getOrDefault(Import.GLOB, List.of())) {
      if (importer.seesPrivate() || glob.visibility() != Visibility.PRIVATE) {
        Glob key = new Glob(importer.scope(), glob.path());
        // The empty entry stops a glob from being used to resolve its own path.
        if (globTargets.putIfAbsent(key, List.of()) == null) {
          Set<Query> interrupted = Set.copyOf(underWay);
          underWay.clear();
          resolvingGlobs++;
          globTargets.put(key, resolve(importer.scope(), glob.path(), Space.TYPES).decls());
          resolvingGlobs--;
          underWay.addAll(interrupted);
        }
        sources.addAll(globTargets.getOrDefault(key, List.of()));
      }
    }
    return sources;
  }

  private static Found variant(Decl type, String name) {
    boolean has =
        type.item().detail() instanceof Detail.Shape shape
            && shape.variants().stream().anyMatch(variant -> variant.name().equals(name));
    return has ? new Found(List.of(type), List.of(name)) : Found.NOTHING;
  }

  /** A struct's name is also its constructor. */
  private static boolean isIn(Decl decl, Space space) {
    return decl.kind() != ItemKind.MACRO
        && (decl.kind() == ItemKind.STRUCT || decl.kind().isType() == (space == Space.TYPES));
  }

  private Scope scope(Decl holder) {
    Scope known = scopes.get(holder);
    return known != null ? known : scopes.computeIfAbsent(holder, Names::newScope);
  }

  private static Scope newScope(Decl holder) {
    Scope scope =
        new Scope(
            HashMap.newHashMap(holder.children().size()),
            HashMap.newHashMap(holder.imports().size()));
    for (Decl child : holder.children()) {
      scope.decls().computeIfAbsent(child.name(), _ -> new ArrayList<>(1)).add(child);
    }
    for (Import used : holder.imports()) {
      if (!used.test() || holder.isTest()) {
        scope.imports().computeIfAbsent(used.name(), _ -> new ArrayList<>(1)).add(used);
      }
    }
    return scope;
  }
}

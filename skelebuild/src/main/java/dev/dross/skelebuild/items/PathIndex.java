package dev.dross.skelebuild.items;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Words;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Crate;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches what a user typed against the paths of one codebase. */
final class PathIndex {
  private static final int SUGGESTIONS = 5;

  private final Codebase codebase;
  private final Map<String, List<Decl>> byPath = new HashMap<>();
  private final Map<String, List<Spelling>> byName = new HashMap<>();

  /**
   * One way to write an item's path. A trait's method can also go without the trait, at a lower
   * {@code rank}.
   */
  private record Spelling(ItemPath path, Decl decl, int rank) {}

  PathIndex(Codebase codebase) {
    this.codebase = codebase;
    codebase
        .items()
        .forEach(decl -> byPath.computeIfAbsent(decl.path(), _ -> new ArrayList<>()).add(decl));
  }

  /** The items at exactly this path; test code only if nothing else is. */
  List<Decl> exact(String path) {
    List<Decl> all = byPath.getOrDefault(path, List.of());
    return all.stream().allMatch(Decl::isTest)
        ? all
        : all.stream().filter(decl -> !decl.isTest()).toList();
  }

  /**
   * What the path leads to from these crates, its first segment standing for each, through
   * re-exports too.
   */
  List<Decl> from(List<Decl> roots, ItemPath path) {
    List<Spelling> found = new ArrayList<>();
    for (Decl root : roots) {
      List<Spelling> direct = whole(path.under(ItemPath.parse(root.path()), 1));
      found.addAll(direct.isEmpty() ? reexported(root, path) : direct);
    }
    return best(found.stream());
  }

  /** The items whose path ends so, among those that {@code scope} accepts. */
  List<Decl> bySuffix(ItemPath path, Predicate<Decl> scope) {
    return best(ending(path).filter(spelling -> scope.test(spelling.decl())));
  }

  /**
   * Paths with the same last segment, longest common suffix first; then names that end so; then
   * near spellings.
   */
  List<String> suggestions(ItemPath path) {
    String name = path.last().toLowerCase(Locale.ROOT);
    Map<String, Integer> closeness = new HashMap<>();
    for (String known : names().keySet()) {
      String lower = known.toLowerCase(Locale.ROOT);
      int limit = Math.max(2, name.length() / 3);
      int distance =
          Math.abs(lower.length() - name.length()) > limit
              ? limit + 1
              : Words.distance(name, lower);
      if (known.equals(path.last()) || lower.endsWith(name)) {
        closeness.put(known, known.equals(path.last()) ? -2 : -1);
      } else if (distance <= limit || lower.contains(name)) {
        closeness.put(known, Math.min(distance, limit + 1));
      }
    }
    ItemPath parent = path.without(path.size() - 1);
    return closeness.keySet().stream()
        .flatMap(known -> requireNonNull(byName.get(known)).stream())
        .sorted(
            Comparator.<Spelling>comparingInt(
                    spelling -> requireNonNull(closeness.get(spelling.path().last())))
                .thenComparingInt(
                    spelling ->
                        -spelling.path().without(spelling.path().size() - 1).commonSuffix(parent))
                .thenComparingInt(Spelling::rank)
                .thenComparingInt(spelling -> spelling.path().size())
                .thenComparing(spelling -> spelling.decl().path()))
        .map(spelling -> spelling.decl().path())
        .distinct()
        .limit(SUGGESTIONS)
        .toList();
  }

  private List<Spelling> reexported(Decl root, ItemPath path) {
    List<String> below = path.segments().stream().skip(1).map(ItemPath::base).toList();
    List<Spelling> found = new ArrayList<>();
    for (Names.Space space : Names.Space.values()) {
      Names.Found reached =
          codebase
              .workspace()
              .names()
              .descend(new Names.Found(List.of(root), List.of()), below, space);
      for (Decl decl : reached.decls()) {
        boolean isVariant =
            reached.rest().size() == 1
                && decl.item().detail() instanceof Detail.Shape shape
                && shape.variants().stream()
                    .anyMatch(variant -> variant.name().equals(reached.rest().getFirst()));
        found.addAll(
            whole(
                path.under(
                    ItemPath.parse(decl.path()),
                    path.size()
                        - (isVariant ? 0 : Math.min(reached.rest().size(), below.size())))));
      }
    }
    // An exported macro lives at the crate's root, wherever it is written.
    names().getOrDefault(path.last(), List.of()).stream()
        .filter(
            spelling ->
                path.size() == 2
                    && spelling.decl().kind() == ItemKind.MACRO
                    && spelling.decl().root().equals(root))
        .forEach(found::add);
    return found;
  }

  private List<Spelling> whole(ItemPath path) {
    return ending(path).filter(spelling -> spelling.path().size() == path.size()).toList();
  }

  private Stream<Spelling> ending(ItemPath path) {
    return names().getOrDefault(path.last(), List.of()).stream()
        .filter(spelling -> spelling.path().commonSuffix(path) == path.size());
  }

  private static List<Decl> best(Stream<Spelling> found) {
    TreeMap<Integer, List<Spelling>> byRank =
        found.collect(Collectors.groupingBy(Spelling::rank, TreeMap::new, Collectors.toList()));
    return byRank.isEmpty()
        ? List.of()
        : byRank.firstEntry().getValue().stream().map(Spelling::decl).distinct().toList();
  }

  /** Built on the first path that is not exact. */
  private Map<String, List<Spelling>> names() {
    if (byName.isEmpty()) {
      codebase
          .items()
          .forEach(
              decl -> {
                ItemPath path = ItemPath.parse(decl.path());
                Decl parent = decl.parent();
                boolean ofTrait =
                    parent != null
                        && parent.kind() == ItemKind.IMPL
                        && parent.isTraitBlock()
                        && path.size() > 2;
                int rank =
                    (decl.isTest() || decl.crate().target() == Crate.Target.BUILD_SCRIPT ? 4 : 0)
                        + (decl.kind() == ItemKind.IMPL || ofTrait ? 1 : 0)
                        + (decl.path().startsWith("<&") ? 1 : 0);
                (ofTrait ? Stream.of(path, path.without(path.size() - 2)) : Stream.of(path))
                    .filter(spelled -> spelled.size() > 0)
                    .forEach(
                        spelled ->
                            byName
                                .computeIfAbsent(spelled.last(), _ -> new ArrayList<>())
                                .add(new Spelling(spelled, decl, rank)));
              });
    }
    return byName;
  }
}

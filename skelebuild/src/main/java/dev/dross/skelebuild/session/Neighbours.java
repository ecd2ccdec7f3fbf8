package dev.dross.skelebuild.session;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import dev.dross.engine.DrossException;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.CallGraph;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.excerpt.Markdown;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.skelebuild.items.Match;
import dev.dross.skelebuild.items.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Which of the code around an item to add: the signatures of its callers and callees, and the types
 * that its signature names.
 *
 * @param depth how many steps to follow, from 1
 */
public record Neighbours(boolean callers, boolean callees, boolean types, int depth) {
  private static final Entry.View SIGNATURE = new Entry.View(false, true, false, true);

  public Neighbours {
    if (depth < 1 || (depth > 1 && !(callers || callees || types))) {
      throw DrossException.input(
          "usage",
          "the depth counts from 1, and needs something to follow",
          "add --callers, --callees or --types");
    }
  }

  /**
   * Adds them after the entry of the item at {@code path}, each kind under a heading, and gives
   * their paths. What the document has already stays as it is.
   */
  public List<String> addTo(Draft draft, String path, RepoPath folder) {
    if (!(callers || callees || types)) {
      return List.of();
    }
    Match match = draft.finder().find(new Query(path, folder, true));
    Codebase code = match.codebase();
    List<Decl> start =
        match.decls().stream()
            .flatMap(decl -> Stream.concat(Stream.of(decl), code.implsOf(decl).stream()))
            .flatMap(Neighbours::withMembers)
            .toList();
    List<CallGraph.Edge> calls = callers || callees ? code.workspace().calls().edges() : List.of();
    SequencedMap<String, List<Decl>> found = new LinkedHashMap<>();
    found.put("Types", types ? reached(start, decl -> SignatureTypes.of(decl, code)) : List.of());
    found.put(
        "Callers",
        callers
            ? reached(start, along(calls, CallGraph.Edge::callee, CallGraph.Edge::caller))
            : List.of());
    found.put(
        "Callees",
        callees
            ? reached(start, along(calls, CallGraph.Edge::caller, CallGraph.Edge::callee))
            : List.of());

    List<String> added = new ArrayList<>();
    String last = match.path();
    for (Map.Entry<String, List<Decl>> kind : found.entrySet()) {
      List<Entry> entries = entriesFor(kind.getKey(), kind.getValue(), match, draft);
      for (Entry entry : entries) {
        draft.putAfter(last, entry);
        last = entry.key();
      }
      added.addAll(
          entries.stream().filter(Entry.Target.class::isInstance).map(Entry::key).toList());
    }
    return added;
  }

  private static List<Entry> entriesFor(String kind, List<Decl> decls, Match match, Draft draft) {
    Set<String> keys = draft.entries().stream().map(Entry::key).collect(toCollection(HashSet::new));
    List<Entry> entries = new ArrayList<>();
    for (Decl decl : decls) {
      // A trait is shown with its methods.
      boolean isShown =
          decl.parent() != null
              && decl.parent().kind() == ItemKind.TRAIT
              && keys.contains(decl.parent().path());
      if (!isShown && keys.add(decl.path())) {
        entries.add(
            new Entry.Target(
                decl.path(),
                match.home(),
                decl.kind() == ItemKind.FUNCTION || decl.kind() == ItemKind.TRAIT
                    ? SIGNATURE
                    : Entry.View.ALONE));
      }
    }
    if (!entries.isEmpty()) {
      entries.addFirst(
          new Entry.Note(
              kind.toLowerCase(Locale.ROOT) + ":" + match.path(),
              "**" + kind + " of " + Markdown.escape(match.path()) + "**"));
    }
    return entries;
  }

  /** Nearest first, and then in the order of the source. */
  private List<Decl> reached(List<Decl> start, Function<Decl, List<Decl>> step) {
    Set<Decl> seen = new HashSet<>(start);
    List<Decl> found = new ArrayList<>();
    List<Decl> edge = start;
    for (int steps = 0; steps < depth && !edge.isEmpty(); steps++) {
      edge =
          edge.stream()
              .flatMap(decl -> step.apply(decl).stream())
              .filter(seen::add)
              .sorted(
                  Comparator.comparing((Decl decl) -> decl.file().path())
                      .thenComparingInt(Decl::line))
              .toList();
      found.addAll(edge);
    }
    return found;
  }

  private static Function<Decl, List<Decl>> along(
      List<CallGraph.Edge> calls,
      Function<CallGraph.Edge, Decl> from,
      Function<CallGraph.Edge, Decl> to) {
    Map<Decl, List<Decl>> next = calls.stream().collect(groupingBy(from, mapping(to, toList())));
    return decl -> next.getOrDefault(decl, List.of());
  }

  private static Stream<Decl> withMembers(Decl decl) {
    return Stream.concat(
        Stream.of(decl),
        decl.children().stream()
            .filter(child -> decl.isTest() || !child.isTest())
            .flatMap(Neighbours::withMembers));
  }
}

package dev.dross.engine.change;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.CallGraph;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.PublicApi;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The plan-only candidates: what no recipe can do, with whom it would affect. */
final class Advice {
  private static final int LARGE_FILE = 1_000;
  static final int TIER = 3;

  private final Assessment assessment;
  private final PublicApi api;
  private final Map<Decl, Set<String>> callers = new HashMap<>();

  Advice(Assessment assessment, PublicApi api) {
    this.assessment = assessment;
    this.api = api;
    for (CallGraph.Edge edge : assessment.workspace().calls().edges()) {
      for (Decl at = edge.callee(); at != null && !edge.caller().isWithin(at); at = at.parent()) {
        callers.computeIfAbsent(at, _ -> new TreeSet<>()).add(edge.caller().path());
      }
    }
  }

  /**
   * Largest gain first. A group of duplicates is one candidate, and so is a function that is both
   * long and tangled.
   */
  List<Candidate> candidates() {
    List<Candidate> advice = new ArrayList<>();
    grouped(hotspot -> hotspot.decl(), Dimension.BLOAT, Dimension.COMPLEXITY)
        .forEach(group -> advice.add(of("split_function", group)));
    grouped(hotspot -> hotspot.decl().function().outline().fingerprint(), Dimension.DUPLICATION)
        .forEach(group -> advice.add(of("merge_duplicates", group)));
    grouped(hotspot -> hotspot.decl(), Dimension.COUPLING_DENSITY)
        .forEach(group -> advice.add(of("untangle_module", group)));
    assessment
        .decls()
        .filter(decl -> decl.isFileModule() && decl.file().codeLines() > LARGE_FILE)
        .forEach(
            module ->
                advice.add(
                    of(
                        "split_file",
                        List.of(module),
                        Words.format(
                            "%,d lines of code, over %,d: move each of its concerns into a module of its own",
                            module.file().codeLines(), LARGE_FILE),
                        0)));
    advice.sort(Comparator.comparingDouble(Candidate::lossDelta));
    return advice;
  }

  private Collection<List<Hotspot>> grouped(
      Function<Hotspot, Object> key, Dimension... dimensions) {
    return assessment.hotspots().stream()
        .filter(hotspot -> List.of(dimensions).contains(hotspot.dimension()))
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private Candidate of(String recipe, List<Hotspot> group) {
    Decl first = group.getFirst().decl();
    String summary =
        group.stream()
            .filter(hotspot -> hotspot.decl().equals(first))
            .map(Hotspot::detail)
            .collect(joining("; "));
    return of(
        recipe,
        group.stream().map(Hotspot::decl).distinct().toList(),
        summary,
        group.stream().mapToDouble(Hotspot::loss).sum());
  }

  private Candidate of(String recipe, List<Decl> decls, String summary, double loss) {
    Decl first = decls.getFirst();
    return new Candidate(
        Planner.id(recipe, first.file().path(), first.path(), first.namesakesBefore()),
        recipe,
        TIER,
        first.file().path(),
        first.line(),
        first.path(),
        summary,
        Candidate.Decision.BLOCKED,
        "advice only: make the change, and give it to --patch",
        0 - loss,
        Candidate.Risk.HIGH,
        decls.stream().anyMatch(api::contains),
        Recipe.REVIEWED,
        decls.stream()
            .flatMap(decl -> callers.getOrDefault(decl, Set.of()).stream())
            .distinct()
            .toList(),
        "",
        List.of());
  }
}

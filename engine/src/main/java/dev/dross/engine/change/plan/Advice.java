package dev.dross.engine.change.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.check.Posture;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.facts.Call;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.CallGraph;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.PublicApi;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The plan-only candidates: what no recipe can do, with whom it would affect. */
public final class Advice {
  private static final int LARGE_FILE = 1_000;

  /** Where mutants are caught, a split is safe enough to make earlier. */
  private static final double HARDENED_LIMITS = 0.75;

  private static final int MANY_CLONES = 4;
  public static final int TIER = 3;

  private final Assessment assessment;
  private final PublicApi api;
  private final Map<Decl, Set<String>> callers = new HashMap<>();

  private final Policy policy;
  private final Standing standing;

  public Advice(Assessment assessment, PublicApi api, Policy policy, Standing standing) {
    this.policy = policy;
    this.standing = standing;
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
  public List<Candidate> candidates() {
    List<Candidate> advice = new ArrayList<>();
    grouped(hotspot -> hotspot.decl(), Dimension.BLOAT, Dimension.COMPLEXITY)
        .forEach(group -> advice.add(of("split_function", group)));
    grouped(hotspot -> requireNonNull(hotspot.charge().copied()).first(), Dimension.DUPLICATION)
        .forEach(group -> advice.add(of("merge_duplicates", group)));
    grouped(hotspot -> hotspot.decl(), Dimension.COUPLING_DENSITY)
        .forEach(group -> advice.add(of("untangle_module", group)));
    assessment
        .decls()
        .filter(Decl::isProduction)
        .forEach(
            decl -> {
              if (decl.isFileModule()) {
                splitFile(decl).ifPresent(advice::add);
              } else if (decl.kind() == ItemKind.FUNCTION
                  && standing.of(decl).reaches(Grade.HARDENED)) {
                hardened(decl, advice);
              }
            });
    boundaries(advice);
    advice.sort(Comparator.comparingDouble(Candidate::lossDelta));
    return advice;
  }

  private Optional<Candidate> splitFile(Decl module) {
    long limit =
        Math.round(
            LARGE_FILE * (standing.of(module).reaches(Grade.HARDENED) ? HARDENED_LIMITS : 1));
    return module.file().codeLines() <= limit
        ? Optional.empty()
        : Optional.of(
            of(
                "split_file",
                List.of(module),
                Words.format(
                    "%,d lines of code, over %,d: move each of its concerns into a module of its own",
                    module.file().codeLines(), limit),
                0));
  }

  private void hardened(Decl function, List<Candidate> advice) {
    int lines = function.function().logic().size();
    long limit = Math.round(policy.bloat().maxLines() * HARDENED_LIMITS);
    if (lines > limit
        && advice.stream()
            .noneMatch(
                other ->
                    other.recipe().equals("split_function")
                        && other.item().equals(function.path()))) {
      advice.add(
          of(
              "split_function",
              List.of(function),
              Words.format("%d lines, over %d, and hardened by its tests: split it", lines, limit),
              0));
    }
    long clones =
        function.function().calls().stream()
            .filter(
                call ->
                    call instanceof Call.Method
                        && Set.of("clone", "to_owned", "to_vec").contains(call.name()))
            .count();
    if (clones >= MANY_CLONES) {
      advice.add(
          of(
              "clone_pressure",
              List.of(function),
              clones + " copies are made here: borrow or move instead",
              0));
    }
  }

  private void boundaries(List<Candidate> advice) {
    Posture.auditFindings(assessment.workspace(), assessment.reported()).stream()
        .filter(
            confirmed ->
                AuditRule.isSurface(confirmed.rule())
                    && standing.of(confirmed.item()).reaches(Grade.TESTED))
        .collect(
            Collectors.groupingBy(
                ConfirmedFinding::item,
                LinkedHashMap::new,
                Collectors.mapping(
                    confirmed -> confirmed.finding().message(),
                    Collectors.toCollection(LinkedHashSet::new))))
        .forEach(
            (item, messages) ->
                advice.add(
                    of(
                        "review_boundary",
                        List.of(item),
                        String.join("; ", messages) + ": check what reaches it, and how it fails",
                        0)));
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
        Ids.of(recipe, first.file().path(), first.path(), first.namesakesBefore()),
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
        standing.of(first),
        false,
        decls.stream()
            .flatMap(decl -> callers.getOrDefault(decl, Set.of()).stream())
            .distinct()
            .toList(),
        "",
        List.of());
  }
}

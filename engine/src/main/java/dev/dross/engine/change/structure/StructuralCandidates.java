package dev.dross.engine.change.structure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.Workers;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.change.Structural;
import dev.dross.engine.change.plan.Advice;
import dev.dross.engine.change.plan.Ids;
import dev.dross.engine.change.plan.Risks;
import dev.dross.engine.change.text.Comments;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Forecast;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.Merge;
import dev.dross.engine.refactor.Remove;
import dev.dross.engine.refactor.Rewrite;
import dev.dross.engine.refactor.Split;
import dev.dross.engine.refactor.Unnamed;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.EditedTree;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Makes proven rewrites into candidates, and fits the rest of a plan around them. */
public final class StructuralCandidates {
  private static final String REASON = "tier 3: it has compiled, and needs a person to read it";

  private final Assessor assessor;
  private final Assessment assessment;
  private final Policy policy;
  private final Standing standing;
  private final Composer composer;
  private final Forecast forecast;
  private final Risks risks;
  private final UnaryOperator<String> mask;

  public StructuralCandidates(
      Assessor assessor, Assessment assessment, Standing standing, Runner runner, Rustfmt rustfmt) {
    this.assessor = assessor;
    this.assessment = assessment;
    this.policy = assessor.policy();
    this.standing = standing;
    this.composer = new Composer(rustfmt);
    this.forecast = new Forecast(assessment, policy);
    this.risks = new Risks(assessment);
    this.mask = Secrets.maskingFor(runner.environment());
  }

  /**
   * The structural candidates, largest gain first, and then the others. Any subset of the result
   * can land together, so a small fix in a function that is restructured has to wait.
   *
   * @param wanted whether the user asked for just this rewrite, whatever it gains
   */
  public List<Candidate> before(
      List<Candidate> others, Restructuring.Outcome outcome, boolean wanted) {
    List<Candidate> weighed =
        Workers.map(outcome.rewrites(), Runtime.getRuntime().availableProcessors(), this::weigh);
    List<Candidate> all = new ArrayList<>();
    Map<String, Candidate> byItem = new HashMap<>();
    for (int at = 0; at < weighed.size(); at++) {
      Candidate candidate = weighed.get(at);
      if (wanted || (candidate.isStructural() && candidate.scored())) {
        all.add(wanted ? candidate.requireRunnable() : candidate);
        outcome
            .rewrites()
            .get(at)
            .functions()
            .forEach(function -> byItem.put(function.file().path() + function.path(), candidate));
      }
    }
    all.sort(Comparator.comparingDouble(Candidate::lossDelta));
    List<Candidate> structural = List.copyOf(all);
    outcome.unnamed().stream()
        .sorted(Comparator.comparingDouble(parts -> -parts.gain()))
        .forEach(parts -> all.add(requestFor(parts)));
    Map<String, Declined> refusals = byPath(outcome.refusals());
    Map<String, Declined> unmerged = byPath(outcome.unmerged());
    for (Candidate other : others) {
      Optional<Candidate> rival =
          Optional.ofNullable(byItem.get(other.file() + other.item()))
              .or(
                  () ->
                      structural.stream()
                          .filter(one -> one.clashes(other) || leansOn(one, other))
                          .findFirst());
      Declined refusal =
          (other.recipe().equals(Merge.RECIPE) ? unmerged : refusals)
              .get(other.file() + other.item());
      if (!other.isAdvice()) {
        all.add(
            rival
                .map(
                    first ->
                        other.blocked(
                            "it changes the same code as "
                                + first.id()
                                + "; plan again once that has landed, or without --structural"))
                .orElse(other));
      } else if (rival.filter(one -> carriesOut(one, other)).isEmpty()
          && !isAskedAbout(other, outcome)) {
        all.add(refusal == null ? other : other.blocked(Structural.DECLINED + refusal.reason()));
      }
    }
    return all;
  }

  /** A request for names says more than the advice to split the same function. */
  private static boolean isAskedAbout(Candidate advice, Restructuring.Outcome outcome) {
    return advice.recipe().equals(Split.RECIPE)
        && outcome.unnamed().stream()
            .map(Unnamed::function)
            .anyMatch(
                function ->
                    function.file().path().equals(advice.file())
                        && function.line() == advice.line());
  }

  /** Advice whose helpers have lines, and no names yet. */
  private Candidate requestFor(Unnamed unnamed) {
    Decl function = unnamed.function();
    RepoPath file = function.file().path();
    List<Rewrite.Part> parts = unnamed.parts();
    String lines =
        parts.stream().map(part -> part.line() + "-" + part.endLine()).collect(joining(", "));
    return new Candidate(
        Ids.of(Unnamed.RECIPE, file, function.path(), function.namesakesBefore()),
        Unnamed.RECIPE,
        Advice.TIER,
        file,
        function.line(),
        function.path(),
        "Name lines %s of `%s`".formatted(lines, function.name()),
        Candidate.Decision.BLOCKED,
        "advice only: plan again with a name for each, given as FILE:START:END=NAME",
        forecast.ofSaving(unnamed.gain()),
        Candidate.Risk.MEDIUM,
        false,
        Recipe.REVIEWED,
        standing.of(function),
        false,
        List.of(),
        "",
        List.of(),
        helpersOf(parts));
  }

  private static List<Candidate.Helper> helpersOf(List<Rewrite.Part> parts) {
    return parts.stream()
        .map(part -> new Candidate.Helper(part.name(), part.line(), part.endLine()))
        .toList();
  }

  /** Whether a candidate in the same function answers some advice. A merge leaves it long. */
  public static boolean carriesOut(Candidate structural, Candidate advice) {
    return advice.recipe().equals(Merge.RECIPE)
        || (advice.recipe().equals(Split.RECIPE) && !structural.recipe().equals(Merge.RECIPE));
  }

  /**
   * A helper takes a {@code &Vec} only because its callee does, and Clippy minds once that stops.
   */
  private static boolean leansOn(Candidate structural, Candidate fix) {
    return fix.recipe().equals("borrow_param")
        && Rust.matches(structural.diff(), "(?m)^\\+.*: &(mut )?(Vec<|String\\b|PathBuf\\b)")
        && Rust.hasWord(structural.diff(), fix.item().replaceFirst(".*::", ""));
  }

  private static Map<String, Declined> byPath(Map<Decl, Declined> refusals) {
    Map<String, Declined> byPath = new HashMap<>();
    refusals.forEach(
        (function, refusal) -> byPath.put(function.file().path() + function.path(), refusal));
    return byPath;
  }

  private Candidate weigh(Rewrite rewrite) {
    Decl item = rewrite.item();
    List<Fix> fixes = new ArrayList<>();
    Map<RepoPath, Optional<String>> after = new TreeMap<>();
    rewrite
        .edits()
        .forEach(
            (file, edits) -> {
              fixes.add(new Fix(file, edits, false));
              after.put(file, composer.compose(file, textOf(file), List.of(fixes.getLast())));
            });
    Forecast.Change change = changeOf(rewrite, after);
    String diff =
        after.entrySet().stream()
            .map(
                text ->
                    Composer.diff(
                        text.getKey(), Optional.of(textOf(text.getKey())), text.getValue()))
            .collect(joining());
    Candidate candidate =
        new Candidate(
            idOf(rewrite.recipe(), rewrite.file(), item.path(), fixes),
            rewrite.recipe(),
            Advice.TIER,
            rewrite.file(),
            item.line(),
            item.path(),
            rewrite.summary(),
            Candidate.Decision.REVIEW_ONLY,
            REASON,
            change.loss(),
            risks.of(Candidate.Risk.MEDIUM, item),
            false,
            Recipe.REVIEWED,
            standing.of(item),
            change.penalty() < -1e-6,
            List.of(),
            mask.apply(diff),
            fixes,
            helpersOf(rewrite.parts()));
    return Comments.lostInMoving(
            after.keySet().stream().map(this::textOf).collect(joining("\n")),
            after.values().stream().map(Optional::orElseThrow).collect(joining("\n")))
        .filter(_ -> !rewrite.recipe().equals(Remove.RECIPE))
        .map(comment -> candidate.blocked("it would lose the comment `" + comment + "`"))
        .orElse(candidate);
  }

  /** A reviewer's yes is for one text, so the id changes with it. */
  private static String idOf(String recipe, RepoPath file, String item, List<Fix> fixes) {
    return Ids.of(
        recipe,
        file,
        item,
        fixes.stream()
            .flatMap(fix -> fix.edits().stream())
            .map(Edit::text)
            .collect(joining())
            .replaceAll("[\\s,]", ""));
  }

  /** A forecast sees one file's functions, but not who calls them. */
  private Forecast.Change changeOf(Rewrite rewrite, Map<RepoPath, Optional<String>> after) {
    if (!rewrite.recipe().equals(Remove.RECIPE) && after.keySet().equals(Set.of(rewrite.file()))) {
      return forecast.of(
          rewrite.item().file(),
          FileFacts.of(SourceText.of(after.values().iterator().next().orElseThrow())),
          0);
    }
    Assessment without =
        assessor.assess(new EditedTree(assessment.workspace().tree(), after), policy);
    return new Forecast.Change(
        without.penalty() - assessment.penalty(), without.composite() - assessment.composite());
  }

  private String textOf(RepoPath file) {
    return new String(assessment.workspace().text(file).bytes(), UTF_8);
  }
}

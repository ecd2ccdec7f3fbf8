package dev.dross.engine.change;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Workers;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.gate.Gates;
import dev.dross.engine.change.plan.Advice;
import dev.dross.engine.change.plan.ClippyProposals;
import dev.dross.engine.change.plan.Ids;
import dev.dross.engine.change.plan.PlanListener;
import dev.dross.engine.change.plan.Proposal;
import dev.dross.engine.change.plan.Proposals;
import dev.dross.engine.change.plan.Risks;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Forecast;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.PublicApi;
import dev.dross.engine.source.EditedTree;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.SyntaxTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Measures proposals and decides on them, which makes a plan. It changes no source, and starts
 * cargo only when asked for Clippy's.
 */
public final class Planner {
  private final Assessor assessor;
  private final Runner runner;
  private final WorkTree tree;
  private final Composer composer;
  private final Policy policy;
  private final Assessment assessment;
  private final PublicApi api;
  private final Forecast forecast;
  private final Proposals sources;
  private final Standing standing;
  private final Risks risks;

  /**
   * What to plan.
   *
   * @param recipes only these, even if they are off; empty for all that are on
   * @param clippy the options to run Clippy with, if its suggestions are wanted
   * @param tier the highest that evidence may allow without a person
   */
  public record Request(
      List<String> recipes, Optional<GateOptions> clippy, List<Path> patches, int tier) {
    public Request {
      if (tier != 1 && tier != 2) {
        throw DrossException.input(
            "usage", "there is no tier " + tier + " to run", "the tiers are 1 and 2");
      }
    }

    /** The recipes that are on. */
    public static final Request USUAL = new Request(List.of(), Optional.empty(), List.of(), 1);
  }

  private Planner(Assessor assessor, Runner runner) {
    this.assessor = assessor;
    this.runner = runner;
    this.tree = new WorkTree(assessor.project().root());
    this.composer = new Composer(new Rustfmt(runner, tree.root()));
    this.policy = assessor.policy();
    this.assessment = assessor.assess(assessor.scan(), policy);
    this.api = new PublicApi(assessment.workspace());
    this.sources = new Proposals(assessor.project(), assessment, policy, api);
    this.forecast = new Forecast(assessment, policy);
    this.standing = Standing.of(assessment, tree.root());
    this.risks = new Risks(assessment);
  }

  /** A plan, not yet saved, and what it was made from. */
  public record Planned(Plan plan, Assessment assessment, Standing standing) {}

  public static Planned plan(Assessor assessor, Request request, Runner runner) {
    return plan(assessor, request, runner, PlanListener.NONE);
  }

  @Internal
  public static Planned plan(
      Assessor assessor, Request request, Runner runner, PlanListener listener) {
    Planner planner = new Planner(assessor, runner);
    return new Planned(planner.plan(request, listener), planner.assessment, planner.standing);
  }

  private Plan plan(Request request, PlanListener listener) {
    List<Proposal> proposals = new ArrayList<>(sources.fromFindings(request.recipes()));
    if (request.clippy().isPresent()) {
      listener.runningClippy();
      List<RepoPath> files = assessment.workspace().filesToBuild(assessment.reported());
      List<Diagnostic> suggestions =
          Gates.suggestions(tree.root(), files, request.clippy().get(), runner);
      proposals.addAll(
          new ClippyProposals(assessment, api, sources).from(suggestions, List.copyOf(proposals)));
    }
    proposals.sort(Comparator.comparing(Proposal::file).thenComparingInt(Proposal::line));
    proposals.addAll(0, request.patches().stream().distinct().map(sources::fromPatch).toList());
    Map<String, Integer> seen = new HashMap<>();
    List<Map.Entry<String, Proposal>> named =
        proposals.stream()
            .map(
                proposal -> {
                  String key =
                      Ids.of(
                          proposal.recipe().name(),
                          proposal.file(),
                          proposal.path(),
                          proposal.key().replaceAll("[\\s,]", ""));
                  return Map.entry(Ids.of(key, seen.merge(key, 1, Integer::sum)), proposal);
                })
            .toList();
    AtomicInteger done = new AtomicInteger();
    List<Candidate> candidates =
        new ArrayList<>(
            Workers.map(
                named,
                Runtime.getRuntime().availableProcessors(),
                entry -> {
                  Candidate candidate = measure(entry.getKey(), entry.getValue(), request.tier());
                  listener.weighed(done.incrementAndGet(), named.size());
                  return candidate;
                }));
    Map<String, String> hashes = new TreeMap<>();
    candidates.stream()
        .flatMap(candidate -> candidate.fixes().stream())
        .forEach(
            fix ->
                hashes.computeIfAbsent(
                    fix.file().value(), _ -> WorkTree.hash(sources.text(fix.file()).orElse(null))));
    candidates.addAll(new Advice(assessment, api, policy, standing).candidates());
    List<Plan.ModuleEdge> edges =
        assessment.workspace().calls().edges().stream()
            .filter(edge -> assessment.reported().test(edge.caller().file().path()))
            .map(
                edge ->
                    new Plan.ModuleEdge(
                        edge.caller().module().path(), edge.callee().module().path()))
            .filter(edge -> !edge.from().equals(edge.to()))
            .distinct()
            .toList();
    return Plan.of(
        assessor.project().named().stream().map(path -> RepoPath.of(tree.root(), path)).toList(),
        assessment.composite(),
        policy.hash(),
        hashes,
        edges,
        candidates);
  }

  private Candidate measure(String id, Proposal proposal, int tier) {
    runner.cancellation().check();
    Recipe recipe = proposal.doubts().isEmpty() ? proposal.recipe() : proposal.recipe().forReview();
    Optional<String> obstacle =
        proposal.fixes().stream().flatMap(fix -> obstacle(fix.file(), recipe).stream()).findFirst();
    Map<RepoPath, Optional<String>> after = new LinkedHashMap<>();
    if (obstacle.isEmpty()) {
      proposal
          .fixes()
          .forEach(
              fix ->
                  after.put(
                      fix.file(),
                      composer.compose(
                          fix.file(), sources.text(fix.file()).orElse(""), List.of(fix))));
    }
    Forecast.Change change = new Forecast.Change(0, 0);
    boolean publicApi = proposal.publicApi();
    boolean isPatch = recipe.name().equals(Candidate.PATCH);
    boolean scored = proposal.penalty() > 0;
    if (isPatch && obstacle.isEmpty()) {
      Assessment patched =
          assessor.assess(new EditedTree(assessment.workspace().tree(), after), policy);
      change =
          new Forecast.Change(
              patched.penalty() - assessment.penalty(),
              patched.composite() - assessment.composite());
      publicApi = !new PublicApi(patched.workspace()).signatures().equals(api.signatures());
    } else if (obstacle.isEmpty()) {
      change =
          forecast.of(
              requireNonNull(assessment.workspace().files().get(proposal.file())).file(),
              FileFacts.of(SourceText.of(requireNonNull(after.get(proposal.file())).orElse(""))),
              proposal.penalty());
    }
    if (scored && change.penalty() >= 0) {
      obstacle =
          obstacle.or(
              () ->
                  Optional.of(
                      "it would add more loss than it removes; first split or merge the function"));
    }
    Decl item = proposal.item();
    Grade grade =
        item == null
            ? standing.grade().atMost(Grade.TESTED)
            : standing.of(item, sources.changedLines(proposal));
    boolean covered = recipe.evidence().equals(Recipe.COVERED) && grade.reaches(Grade.COVERED);
    Candidate.Decision decision =
        obstacle.isPresent()
            ? Candidate.Decision.BLOCKED
            : recipe.tier() == 1 || (covered && tier > 1)
                ? Candidate.Decision.ALLOWED
                : Candidate.Decision.REVIEW_ONLY;
    String reason =
        obstacle.orElseGet(
            () ->
                proposal.doubts().isEmpty()
                    ? reason(recipe, covered, tier)
                    : String.join("; ", proposal.doubts()));
    String diff =
        after.entrySet().stream()
            .map(file -> Composer.diff(file.getKey(), sources.text(file.getKey()), file.getValue()))
            .collect(joining());
    return new Candidate(
        id,
        recipe.name(),
        recipe.tier(),
        proposal.file(),
        proposal.line(),
        proposal.path(),
        proposal.summary(),
        decision,
        reason,
        change.loss(),
        risks.of(recipe.risk(), item),
        publicApi,
        recipe.evidence(),
        grade,
        scored,
        List.of(),
        diff,
        obstacle.isPresent() ? List.of() : proposal.fixes());
  }

  private static String reason(Recipe recipe, boolean covered, int tier) {
    if (recipe.tier() == 1) {
      return "tier 1: the gates can vouch for it";
    }
    if (covered) {
      return tier > 1
          ? "tier 2: its lines are covered by tests"
          : "tier 2 needs a person to name it, or --tier 2";
    }
    return recipe.evidence().equals(Recipe.COVERED)
        ? "tier 2 needs a person to name it, since its lines are not known to be covered"
        : (recipe.name().equals(Candidate.PATCH) ? "a patch" : "it") + " needs a person to name it";
  }

  /** Why a file cannot be edited. */
  private Optional<String> obstacle(RepoPath file, Recipe recipe) {
    if (!tree.holds(file)) {
      return Optional.of(file + " leads outside the root");
    }
    if (!RepoPath.of(tree.root(), tree.resolve(file)).equals(file)) {
      return Optional.of(file + " is a symlink; name the file that it leads to");
    }
    Decl module = assessment.workspace().files().get(file);
    if (module != null && !module.file().facts().problems().isEmpty()) {
      SyntaxTree.Problem problem = module.file().facts().problems().getFirst();
      return Optional.of(
          file + " is not edited, because of line " + problem.line() + ": " + problem.message());
    }
    boolean packaged = module == null || assessment.workspace().isInPackage(module);
    return packaged || recipe.name().equals(Candidate.PATCH)
        ? Optional.empty()
        : Optional.of(file + " is in no Cargo package, so no gate can compile it");
  }
}

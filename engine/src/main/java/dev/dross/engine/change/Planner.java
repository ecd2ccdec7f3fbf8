package dev.dross.engine.change;

import dev.dross.engine.Counter;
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
import dev.dross.engine.change.plan.Obstacles;
import dev.dross.engine.change.plan.PlanListener;
import dev.dross.engine.change.plan.Proposal;
import dev.dross.engine.change.plan.Proposals;
import dev.dross.engine.change.plan.Weigher;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.change.structure.Meanwhile;
import dev.dross.engine.change.structure.Restructuring;
import dev.dross.engine.change.structure.StructuralCandidates;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.PublicApi;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.Rewrite;
import dev.dross.engine.source.RepoPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;

/**
 * Measures proposals and decides on them, which makes a plan. It changes no source, and starts
 * cargo only when asked for Clippy's or for structural ones.
 */
public final class Planner {
  private final Assessor assessor;
  private final Runner runner;
  private final WorkTree tree;

  private final Policy policy;
  private final Future<String> policyHash;
  private final Assessment assessment;
  private final PublicApi api;

  private final Proposals sources;
  private final Standing standing;
  private final Obstacles obstacles;
  private final Rustfmt rustfmt;

  /**
   * What to plan.
   *
   * @param recipes only these, even if they are off; empty for all that are on
   * @param clippy the options to run Clippy with, if its suggestions are wanted
   * @param tier the highest that evidence may allow without a person
   * @param structural which functions to restructure, if any
   */
  public record Request(
      List<String> recipes,
      Optional<GateOptions> clippy,
      List<Path> patches,
      int tier,
      Optional<Structural> structural) {
    public Request(
        List<String> recipes, Optional<GateOptions> clippy, List<Path> patches, int tier) {
      this(recipes, clippy, patches, tier, Optional.empty());
    }

    /** The same, with structural candidates too. */
    @Internal
    public Request with(Structural more) {
      return new Request(recipes, clippy, patches, tier, Optional.of(more));
    }

    /** The same, without them. */
    @Internal
    public Request withoutStructural() {
      return new Request(recipes, clippy, patches, tier);
    }

    public Request {
      if (tier != 1 && tier != 2) {
        throw DrossException.input(
            "usage", "there is no tier " + tier + " to run", "the tiers are 1 and 2");
      }
    }

    /** The recipes that are on. */
    public static final Request USUAL = new Request(List.of(), Optional.empty(), List.of(), 1);
  }

  private Planner(
      Assessor assessor, Runner runner, Policy policy, Workspace workspace, Obstacles obstacles) {
    this.assessor = assessor;
    this.runner = runner;
    this.tree = new WorkTree(assessor.project().root());
    this.rustfmt = new Rustfmt(runner, tree.root());

    this.policy = policy;
    // Starting the JSON writer is slow, and the builds leave a core idle.
    this.policyHash = Workers.start("policy", policy::hash);
    this.assessment = Assessment.of(workspace, policy, assessor.project()::reports);
    this.api = new PublicApi(assessment.workspace());
    this.sources = new Proposals(assessor.project(), assessment, policy, api);

    this.standing = Standing.of(assessment, tree.root());
    this.obstacles = obstacles;
  }

  /**
   * A plan, not yet saved, and what it was made from.
   *
   * @param rustfmt remembers what it made of the structural candidates
   */
  public record Planned(
      Plan plan, Assessment assessment, Standing standing, @Internal Optional<Rustfmt> rustfmt) {
    public Planned(Plan plan, Assessment assessment, Standing standing) {
      this(plan, assessment, standing, Optional.empty());
    }
  }

  public static Planned plan(Assessor assessor, Request request, Runner runner) {
    return plan(assessor, request, runner, PlanListener.NONE);
  }

  @Internal
  public static Planned plan(
      Assessor assessor, Request request, Runner runner, PlanListener listener) {
    Policy policy = assessor.policy();
    Workspace workspace = assessor.link(assessor.scan());
    Obstacles obstacles = new Obstacles(assessor.project().root(), workspace);
    Future<Planner> scoring =
        Workers.start("scoring", () -> new Planner(assessor, runner, policy, workspace, obstacles));
    Optional<Restructuring> restructuring =
        request
            .structural()
            .map(
                structural ->
                    new Restructuring(
                        assessor,
                        workspace,
                        () -> Workers.await(scoring).assessment,
                        structural,
                        obstacles));
    Plan plan =
        request.structural().filter(Structural::isForOneFunction).isPresent()
            ? forOneFunction(restructuring.orElseThrow(), scoring, runner, listener)
            : Workers.await(scoring).forAll(request, restructuring, listener);
    Planner planner = Workers.await(scoring);
    return new Planned(plan, planner.assessment, planner.standing, Optional.of(planner.rustfmt));
  }

  /**
   * Someone waits for this, and each of its two builds leaves a core idle. So the project is scored
   * during the first, and the plan is made during the second, in the hope that it passes.
   */
  private static Plan forOneFunction(
      Restructuring restructuring, Future<Planner> scoring, Runner runner, PlanListener listener) {
    Ahead<List<Rewrite>, Plan> plans =
        new Ahead<>(rewrites -> Workers.await(scoring).justFor(rewrites));
    return plans.get(restructuring.run(runner, listener, plans::during).rewrites());
  }

  private Plan justFor(List<Rewrite> rewrites) {
    Restructuring.Outcome outcome = new Restructuring.Outcome(rewrites);
    return planOf(structural().before(List.of(), outcome, true), List.of());
  }

  private Plan forAll(
      Request request, Optional<Restructuring> restructuring, PlanListener listener) {
    List<Candidate> candidates = new ArrayList<>(smallFixes(request, listener));
    candidates.addAll(new Advice(assessment, api, policy, standing).candidates());
    if (restructuring.isEmpty()) {
      return planOf(candidates, edges());
    }
    Restructuring.Outcome outcome = restructuring.get().run(runner, listener, Meanwhile.NOTHING);
    return planOf(structural().before(candidates, outcome, false), edges());
  }

  private StructuralCandidates structural() {
    return new StructuralCandidates(assessor, assessment, standing, runner, rustfmt);
  }

  private List<Candidate> smallFixes(Request request, PlanListener listener) {
    List<Proposal> proposals = new ArrayList<>(sources.fromFindings(request.recipes()));
    if (request.clippy().isPresent()) {
      listener.runningClippy();
      List<RepoPath> files =
          assessment
              .workspace()
              .filesToBuild(assessment.reported().and(file -> !obstacles.isForeign(file)));
      List<Diagnostic> suggestions =
          Gates.suggestions(
              new Scratch(tree.root(), runner.environment()).over(assessor.unsaved()),
              files,
              request.clippy().get(),
              runner);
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
                          ClippyProposals.nameInId(proposal.recipe()),
                          proposal.file(),
                          proposal.path(),
                          proposal.key().replaceAll("[\\s,]", ""));
                  return Map.entry(Ids.of(key, seen.merge(key, 1, Integer::sum)), proposal);
                })
            .toList();
    Weigher weigher =
        new Weigher(assessor, assessment, policy, api, standing, sources, obstacles, runner);
    weigher.expect(proposals);
    Counter done = new Counter(count -> listener.weighed(count, named.size()));
    return Workers.map(
        named,
        Runtime.getRuntime().availableProcessors(),
        entry -> {
          runner.cancellation().check();
          Candidate candidate = weigher.weigh(entry.getKey(), entry.getValue(), request.tier());
          done.countOne();
          return candidate;
        });
  }

  private List<Plan.ModuleEdge> edges() {
    return assessment.workspace().calls().edges().stream()
        .filter(edge -> assessment.reported().test(edge.caller().file().path()))
        .map(
            edge ->
                new Plan.ModuleEdge(edge.caller().module().path(), edge.callee().module().path()))
        .filter(edge -> !edge.from().equals(edge.to()))
        .distinct()
        .toList();
  }

  private Plan planOf(List<Candidate> candidates, List<Plan.ModuleEdge> edges) {
    Map<String, String> hashes = new TreeMap<>();
    candidates.stream()
        .flatMap(candidate -> candidate.fixes().stream())
        .forEach(
            fix ->
                hashes.computeIfAbsent(
                    fix.file().value(), _ -> WorkTree.hash(sources.text(fix.file()).orElse(null))));
    return Plan.of(
        assessor.project().named().stream().map(path -> RepoPath.of(tree.root(), path)).toList(),
        assessment.composite(),
        Workers.await(policyHash),
        hashes,
        edges,
        candidates);
  }
}

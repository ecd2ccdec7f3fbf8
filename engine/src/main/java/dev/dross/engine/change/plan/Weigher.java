package dev.dross.engine.change.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.Workers;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.change.text.Comments;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.change.text.CrowdedFile;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Forecast;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.PublicApi;
import dev.dross.engine.model.SourceFile;
import dev.dross.engine.source.EditedTree;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Makes a proposal a candidate: composes its diff, predicts its gain, and decides who may run it.
 * Any thread may use it.
 */
public final class Weigher {
  /** Up to this many fixes of one file are each made on all of it, which is exact. */
  private static final int FEW = 16;

  private final Assessor assessor;
  private final Assessment assessment;
  private final Policy policy;
  private final PublicApi api;
  private final Standing standing;
  private final Proposals sources;
  private final Obstacles obstacles;
  private final Composer composer;
  private final Forecast forecast;
  private final Risks risks;
  private final UnaryOperator<String> mask;
  private final Map<RepoPath, CrowdedFile> crowded = new ConcurrentHashMap<>();

  /** What making a proposal would do. */
  private record Effect(
      String diff, Forecast.Change change, boolean publicApi, Optional<String> lostComment) {}

  private record Ruling(Candidate.Decision decision, String reason) {}

  public Weigher(
      Assessor assessor,
      Assessment assessment,
      Policy policy,
      PublicApi api,
      Standing standing,
      Proposals sources,
      Obstacles obstacles,
      Runner runner) {
    this.assessor = assessor;
    this.assessment = assessment;
    this.policy = policy;
    this.api = api;
    this.standing = standing;
    this.sources = sources;
    this.obstacles = obstacles;
    this.composer = new Composer(new Rustfmt(runner, assessor.project().root()));
    this.forecast = new Forecast(assessment, policy);
    this.risks = new Risks(assessment);
    this.mask = Secrets.maskingFor(runner.environment());
  }

  /** Readies it for these, so that many in one file do not each cost the whole file. */
  public void expect(List<Proposal> proposals) {
    Map<RepoPath, List<Fix>> fixes =
        proposals.stream()
            .filter(
                proposal ->
                    !proposal.isPatch() && proposal.fixes().size() == 1 && proposal.file().isRust())
            .map(proposal -> proposal.fixes().getFirst())
            .collect(groupingBy(Fix::file));
    composer.prepare(
        fixes.values().stream().filter(own -> own.size() <= FEW).flatMap(List::stream).toList(),
        file -> sources.text(file).orElse(""));
    List<RepoPath> files =
        fixes.keySet().stream()
            .filter(file -> requireNonNull(fixes.get(file)).size() > FEW)
            .toList();
    Workers.map(
        files,
        Runtime.getRuntime().availableProcessors(),
        file ->
            crowded.put(
                file,
                new CrowdedFile(
                    file,
                    sources.text(file).orElse(""),
                    requireNonNull(fixes.get(file)),
                    composer.rustfmt())));
  }

  /** {@code tier} is the highest that evidence may allow without a person. */
  public Candidate weigh(String id, Proposal proposal, int tier) {
    Optional<String> unfit = obstacles.to(proposal);
    Effect effect =
        unfit.isPresent()
            ? new Effect("", new Forecast.Change(0, 0), proposal.publicApi(), Optional.empty())
            : nearbyEffectOf(proposal).orElseGet(() -> effectOf(proposal));
    Optional<String> obstacle = unfit.or(() -> harmOf(proposal, effect));

    List<String> doubts =
        Stream.concat(proposal.doubts().stream(), obstacles.doubtsAbout(proposal)).toList();
    Recipe recipe = doubts.isEmpty() ? proposal.recipe() : proposal.recipe().forReview();
    Decl item = proposal.item();
    Grade grade =
        item == null
            ? standing.grade().atMost(Grade.TESTED)
            : standing.of(item, sources.changedLines(proposal));
    Ruling ruling =
        obstacle
            .map(why -> new Ruling(Candidate.Decision.BLOCKED, why))
            .orElseGet(() -> rule(recipe, doubts, grade, tier));

    return new Candidate(
        id,
        recipe.name(),
        recipe.tier(),
        proposal.file(),
        proposal.line(),
        proposal.path(),
        proposal.summary(),
        ruling.decision(),
        ruling.reason(),
        effect.change().loss(),
        risks.of(recipe.risk(), item),
        effect.publicApi(),
        recipe.evidence(),
        grade,
        proposal.penalty() > 0,
        List.of(),
        mask.apply(effect.diff()),
        obstacle.isPresent() ? List.of() : proposal.fixes());
  }

  private Optional<Effect> nearbyEffectOf(Proposal proposal) {
    CrowdedFile file = crowded.get(proposal.file());
    Decl item = proposal.item();
    if (file == null || item == null) {
      return Optional.empty();
    }
    return file.compose(proposal.fixes().getFirst())
        .map(
            part ->
                new Effect(
                    part.diff(),
                    forecast.ofPart(
                        item,
                        FileFacts.of(SourceText.of(part.before())),
                        FileFacts.of(SourceText.of(part.after())),
                        proposal.penalty()),
                    proposal.publicApi(),
                    Comments.lost(part.before(), part.after())));
  }

  private Effect effectOf(Proposal proposal) {
    Map<RepoPath, Optional<String>> texts = new LinkedHashMap<>();
    for (Fix fix : proposal.fixes()) {
      texts.put(
          fix.file(),
          composer.compose(fix.file(), sources.text(fix.file()).orElse(""), List.of(fix)));
    }
    String diff =
        texts.entrySet().stream()
            .map(file -> Composer.diff(file.getKey(), sources.text(file.getKey()), file.getValue()))
            .collect(joining());
    if (proposal.isPatch()) {
      Assessment patched =
          assessor.assess(new EditedTree(assessment.workspace().tree(), texts), policy);
      Forecast.Change change =
          new Forecast.Change(
              patched.penalty() - assessment.penalty(),
              patched.composite() - assessment.composite());
      return new Effect(
          diff,
          change,
          !new PublicApi(patched.workspace()).signatures().equals(api.signatures()),
          Optional.empty());
    }
    SourceFile before = requireNonNull(assessment.workspace().files().get(proposal.file())).file();
    String after = requireNonNull(texts.get(proposal.file())).orElse("");
    return new Effect(
        diff,
        forecast.of(before, FileFacts.of(SourceText.of(after)), proposal.penalty()),
        proposal.publicApi(),
        Comments.lost(sources.text(proposal.file()).orElse(""), after));
  }

  /** A patch is its author's own, and may drop what comments it likes. */
  private static Optional<String> harmOf(Proposal proposal, Effect effect) {
    if (proposal.isPatch()) {
      return Optional.empty();
    }
    if (proposal.penalty() > 0 && effect.change().penalty() >= 0) {
      return Optional.of(
          "it would add more loss than it removes; first split or merge the function");
    }
    return effect.lostComment().map(comment -> "it would lose the comment `" + comment + "`");
  }

  private static Ruling rule(Recipe recipe, List<String> doubts, Grade grade, int tier) {
    if (!doubts.isEmpty()) {
      return new Ruling(Candidate.Decision.REVIEW_ONLY, String.join("; ", doubts));
    }
    if (recipe.tier() == 1) {
      return new Ruling(Candidate.Decision.ALLOWED, "tier 1: the gates can vouch for it");
    }
    if (!recipe.evidence().equals(Recipe.COVERED)) {
      return new Ruling(
          Candidate.Decision.REVIEW_ONLY,
          (recipe.name().equals(Candidate.PATCH) ? "a patch" : "it")
              + " needs a person to name it");
    }
    if (!grade.reaches(Grade.COVERED)) {
      return new Ruling(
          Candidate.Decision.REVIEW_ONLY,
          "tier 2 needs a person to name it, since its lines are not known to be covered");
    }
    return tier > 1
        ? new Ruling(Candidate.Decision.ALLOWED, "tier 2: its lines are covered by tests")
        : new Ruling(
            Candidate.Decision.REVIEW_ONLY, "tier 2 needs a person to name it, or --tier 2");
  }
}

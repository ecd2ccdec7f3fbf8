package dev.dross.engine.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.dross.engine.DrossException;
import dev.dross.engine.Workers;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Fix;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Structural;
import dev.dross.engine.change.structure.Renaming;
import dev.dross.engine.change.structure.StructuralCandidates;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Forecast;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.refactor.Remove;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Makes structural candidates for a review, and reshapes them. Since they take a build, they are
 * kept beside its plan, which is made again after every edit.
 */
public final class Proposing {
  private Proposing() {}

  /** A goal of one function gives one, or fails with the reason. */
  public static Answer<List<Proposed>> propose(Session session, Structural request) {
    return session.answer(
        notices -> {
          Planner.Planned planned =
              Planning.draft(session, Planner.Request.USUAL.with(request), notices);
          return Workers.map(
              planned.plan().candidates().stream().filter(Candidate::isStructural).toList(),
              Runtime.getRuntime().availableProcessors(),
              candidate ->
                  proposed(
                      session, planned.assessment(), candidate, planned.rustfmt().orElseThrow()));
        });
  }

  /** The goal of extracting {@code part}, and what a person has chosen before and it leaves. */
  public static Goal adding(RepoPath file, Candidate.Helper part, Optional<Proposed> earlier) {
    Stream<Candidate.Helper> kept =
        earlier.filter(Proposed::isChosen).stream()
            .flatMap(proposed -> proposed.candidate().helpers().stream())
            .filter(other -> other.endLine() < part.line() || part.endLine() < other.line());
    return new Goal.Lines(file, Stream.concat(Stream.of(part), kept).toList());
  }

  /** The same without one of several helpers. It has compiled again. */
  public static Answer<Proposed> drop(
      Session session, Proposed proposed, String helper, GateOptions build) {
    requireCurrent(session, proposed);
    List<Candidate.Helper> rest =
        proposed.candidate().helpers().stream()
            .filter(part -> !part.name().equals(helper))
            .toList();
    return propose(session, new Structural(new Goal.Lines(proposed.file(), rest), build))
        .map(List::getFirst);
  }

  /** The same with another name for a helper, which none of {@code all} may have. */
  public static Answer<Proposed> rename(
      Session session, Proposed proposed, String helper, String name, List<Proposed> all) {
    return session.answer(
        _ -> {
          Assessor assessor = session.assessor();
          Assessment assessment = assessor.assess(assessor.scan(), assessor.policy());
          requireCurrent(session, proposed);
          List<String> taken =
              all.stream()
                  .filter(other -> other.file().equals(proposed.file()))
                  .flatMap(other -> other.names().stream())
                  .toList();
          Candidate renamed =
              new Renaming.InCandidate(assessor, assessment, session.runner())
                  .rename(proposed.candidate(), helper, name, taken);
          return proposed(
              session, assessment, renamed, new Rustfmt(session.runner(), session.root()));
        });
  }

  /** Those whose files are as they were when they were made. */
  public static List<Proposed> current(Session session, List<Proposed> all) {
    WorkTree tree = new WorkTree(session.root());
    Map<RepoPath, String> hashes = new HashMap<>();
    return all.stream()
        .filter(
            one ->
                one.sources().entrySet().stream()
                    .allMatch(
                        source ->
                            hashes
                                .computeIfAbsent(source.getKey(), tree::hash)
                                .equals(source.getValue())))
        .toList();
  }

  /**
   * The plan with these first, largest gain first. Any subset of it can land together, so a fix in
   * the same code has to wait. It reads no file.
   */
  public static Plan into(Plan plan, List<Proposed> proposals) {
    List<Proposed> fitting =
        proposals.stream()
            .filter(
                one ->
                    one.sources().entrySet().stream()
                        .allMatch(
                            source ->
                                plan.sources()
                                    .getOrDefault(source.getKey().value(), source.getValue())
                                    .equals(source.getValue())))
            .sorted(Comparator.comparingDouble(one -> one.candidate().lossDelta()))
            .toList();
    if (fitting.isEmpty()) {
      return plan;
    }
    Map<String, String> sources = new TreeMap<>(plan.sources());
    fitting.forEach(one -> one.sources().forEach((file, hash) -> sources.put(file.value(), hash)));
    List<Candidate> structural = fitting.stream().map(Proposed::candidate).toList();
    List<Candidate> all = new ArrayList<>(structural);
    plan.candidates().forEach(other -> beside(structural, other).ifPresent(all::add));
    return plan.with(sources, all);
  }

  /** Empty for advice that one of {@code structural} carries out. */
  private static Optional<Candidate> beside(List<Candidate> structural, Candidate other) {
    List<Candidate> rivals =
        structural.stream()
            .filter(
                one ->
                    one.clashes(other)
                        || (one.file().equals(other.file()) && one.item().equals(other.item())))
            .toList();
    if (rivals.isEmpty()) {
      return Optional.of(other);
    }
    if (other.isAdvice()) {
      return Optional.of(other)
          .filter(
              advice ->
                  rivals.stream().noneMatch(one -> StructuralCandidates.carriesOut(one, advice)));
    }
    return Optional.of(
        other.blocked("a proposal changes the same function; apply or discard that first"));
  }

  private static void requireCurrent(Session session, Proposed proposed) {
    if (current(session, List.of(proposed)).isEmpty()) {
      throw DrossException.refusal(
          "stale", proposed.file() + " has changed since this was proposed", "propose it again");
    }
  }

  private static Proposed proposed(
      Session session, Assessment assessment, Candidate candidate, Rustfmt rustfmt) {
    RepoPath file = candidate.file();
    Workspace workspace = assessment.workspace();
    String before = new String(workspace.text(file).bytes(), UTF_8);
    String after =
        new Composer(rustfmt)
            .compose(
                file,
                before,
                candidate.fixes().stream().filter(fix -> fix.file().equals(file)).toList())
            .orElse("");
    Forecast.Change change =
        new Forecast(assessment, session.policy())
            .of(
                requireNonNull(workspace.files().get(file)).file(),
                FileFacts.of(SourceText.of(after)),
                0);
    // A forecast does not see that a function is unused, and all that is held against one goes.
    double relief =
        candidate.recipe().equals(Remove.RECIPE)
            ? assessment.hotspots().stream()
                .filter(
                    hotspot -> hotspot.file().equals(file) && hotspot.line() == candidate.line())
                .mapToDouble(Hotspot::penalty)
                .sum()
            : -change.penalty();
    Map<RepoPath, String> sources =
        Stream.concat(Stream.of(file), candidate.fixes().stream().map(Fix::file))
            .distinct()
            .collect(
                toMap(
                    changed -> changed,
                    changed -> WorkTree.hash(new String(workspace.text(changed).bytes(), UTF_8))));
    return new Proposed(candidate, sources, before, after, relief);
  }
}

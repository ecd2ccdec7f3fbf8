package dev.dross.engine.session;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Journal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Structural;
import dev.dross.engine.optimize.Accepted;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Makes plans, and keeps what reviewers say of their candidates. It changes no source of its own
 * accord.
 */
public final class Planning {
  private Planning() {}

  /** A plan with the state of its review. */
  public record Review(Plan plan, Decisions decisions, boolean canUndo) {}

  /** Plans, and saves the plan as the latest. */
  public static Answer<Plan> plan(Session session, Planner.Request request) {
    return saved(session, request).map(Planner.Planned::plan);
  }

  /** Plans without saving, for a review that plans again after every edit. */
  public static Answer<Review> review(Session session, Planner.Request request) {
    return session.answer(notices -> reviewOf(session, draft(session, request, notices).plan()));
  }

  public static void save(Session session, Plan plan) {
    plan.save(session.root());
  }

  /**
   * Plans, and stores the answers for the candidates that these ids name. A wrong id stores none.
   */
  public static Answer<Review> planAndDecide(
      Session session, Planner.Request request, Map<Decisions.Choice, List<String>> ids) {
    return session.answer(
        notices -> {
          Plan plan = notices.take(plan(session, request));
          Map<Decisions.Choice, List<Candidate>> answers = new EnumMap<>(Decisions.Choice.class);
          ids.forEach(
              (choice, typed) ->
                  answers.put(
                      choice,
                      typed.stream().map(id -> plan.candidate(id).requireRunnable()).toList()));
          answers.forEach((choice, candidates) -> decide(session, candidates, choice));
          return reviewOf(session, plan);
        });
  }

  /** Stores one answer, and gives all that are stored. */
  public static Decisions decide(
      Session session, List<Candidate> candidates, Decisions.Choice choice) {
    return Decisions.record(
        session.root(), candidates.stream().map(Candidate::id).toList(), choice);
  }

  static Answer<Planner.Planned> saved(Session session, Planner.Request request) {
    return session.answer(
        notices -> {
          Planner.Planned planned = draft(session, request, notices);
          save(session, planned.plan());
          return planned;
        });
  }

  static Planner.Planned draft(Session session, Planner.Request request, Notices notices) {
    notices.recover(session.root());
    Planner.Planned planned =
        Planner.plan(session.assessor(), request, session.runner(), new ProgressRelay(session));
    notices.aboutFiles(planned.assessment().warnings());
    planned.plan().candidates().forEach(candidate -> notices.ifSecretsAreMasked(candidate.diff()));
    request.structural().ifPresent(asked -> warnOfUnusedNames(asked, planned.plan(), notices));
    Plan plan =
        request.recipes().isEmpty()
                && request.structural().filter(Structural::isForOneFunction).isEmpty()
            ? Accepted.addTo(
                planned.plan(), session.root(), text -> notices.add(new Notice.Remark(text)))
            : planned.plan();
    return new Planner.Planned(plan, planned.assessment(), planned.standing(), planned.rustfmt());
  }

  private static void warnOfUnusedNames(Structural asked, Plan plan, Notices notices) {
    for (Structural.Named named : asked.namedLines()) {
      String name = named.part().name();
      if (plan.candidates().stream()
          .flatMap(candidate -> candidate.helpers().stream())
          .noneMatch(helper -> helper.name().equals(name))) {
        notices.add(
            new Notice.Remark(
                "this plan has no `%s`: its lines were declined, brought a warning, gain nothing, or are not in a function that was planned; to try them alone, run: dross extract %s --name %1$s"
                    .formatted(name, Words.shellWord(named.lines()))));
      }
    }
  }

  private static Review reviewOf(Session session, Plan plan) {
    return new Review(plan, Decisions.read(session.root()), Journal.canUndo(session.root()));
  }
}

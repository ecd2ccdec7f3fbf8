package dev.dross.engine.brief;

import dev.dross.engine.Internal;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.loss.Assessor;
import java.util.ArrayList;
import java.util.List;

/** The map, the plan, the recipes, and whether autopilot has anything to do. */
public record Scorecard(
    String schema, Overview map, Plan plan, List<Recipe> recipes, Readiness readiness) {
  /** {@code obstacles} says why it is not ready. */
  public record Readiness(boolean ready, int allowed, long reviewOnly, List<String> obstacles) {}

  /** Its plan is saved, so that it can be applied. */
  public static Scorecard of(Assessor assessor, Planner.Request request, Runner runner) {
    Planner.Planned planned = Planner.plan(assessor, request, runner);
    planned.plan().save(assessor.project().root());
    return of(assessor, planned, runner);
  }

  @Internal
  public static Scorecard of(Assessor assessor, Planner.Planned planned, Runner runner) {
    Plan plan = planned.plan();
    Overview map = Overview.of(assessor, planned.assessment(), runner);
    List<String> obstacles =
        new ArrayList<>(
            map.gates().stream()
                .filter(gate -> !gate.available() && gate.on())
                .map(gate -> "the " + gate.name() + " gate cannot run; see: dross doctor")
                .toList());
    if (plan.allowed().isEmpty()) {
      obstacles.add("no candidate may run unattended");
    }
    return new Scorecard(
        "dross.scorecard/1",
        map,
        plan,
        Recipe.all(planned.assessment().workspace().rules()),
        new Readiness(
            obstacles.isEmpty(),
            plan.allowed().size(),
            plan.candidates().stream()
                .filter(candidate -> candidate.decision() == Candidate.Decision.REVIEW_ONLY)
                .count(),
            List.copyOf(obstacles)));
  }
}

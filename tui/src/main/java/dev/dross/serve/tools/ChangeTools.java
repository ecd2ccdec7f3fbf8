package dev.dross.serve.tools;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dross.engine.DrossException;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Structural;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Applying;
import dev.dross.engine.session.Planning;
import dev.dross.engine.session.SavedPlan;
import dev.dross.engine.session.Session;
import dev.dross.engine.session.Undoing;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Settings;
import dev.dross.engine.store.StateFolder;
import dev.dross.serve.Effect;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tools that plan and land fixes. None takes a patch or an eval, since the gates would run
 * whatever is in it.
 */
final class ChangeTools {
  static final String CONSENT =
      "Source changes only if both `apply` and `confirm_mutation` are true.";

  static final List<ServerTool<?>> ALL =
      List.of(
          new ServerTool<>(
              "plan",
              Effect.COMPILES,
              "Saves a plan of candidate fixes. It compiles only with `clippy` or `structural`.",
              new PlanArguments("", false, 1, false, false, 0, List.of(), 0, LookTools.PAGE),
              ChangeTools::plan),
          ExtractTool.TOOL,
          new ServerTool<>(
              "apply",
              Effect.CHANGES_SOURCE,
              "Runs a plan's candidates through the gates in a scratch copy. " + CONSENT,
              new ApplyArguments("latest", List.of(), false, false, false, 0, LookTools.PAGE),
              ChangeTools::apply),
          new ServerTool<>(
              "undo",
              Effect.CHANGES_SOURCE,
              "Takes the last apply back. " + CONSENT,
              new UndoArguments(false, false),
              ChangeTools::undo));

  private ChangeTools() {}

  record PlanArguments(
      @JsonPropertyDescription(LookTools.PATH) String path,
      @JsonPropertyDescription("Add what Clippy can fix.") boolean clippy,
      @JsonPropertyDescription("With 2, tier 2 is allowed on covered lines.") int tier,
      @JsonPropertyDescription("Include each candidate's diff.") boolean diffs,
      @JsonPropertyDescription("Also split, flatten, merge and remove functions.")
          boolean structural,
      @JsonPropertyDescription("With `structural`, only so many of the worst functions; 0 for all.")
          int top,
      @JsonPropertyDescription(
              "Your own names for helpers, each as OLD=NEW, or as FILE:START:END=NAME for the lines that a `name_helpers` candidate lists.")
          List<String> names,
      int offset,
      int limit) {}

  record ApplyArguments(
      @JsonPropertyDescription("The name that `plan` gave.") String plan,
      @JsonPropertyDescription("Ids. Empty for all that are allowed.") List<String> candidates,
      @JsonPropertyDescription("Also run cargo test.") boolean test,
      boolean apply,
      boolean confirmMutation,
      int offset,
      int limit) {}

  record UndoArguments(boolean apply, boolean confirmMutation) {}

  private record Undone(List<RepoPath> files, List<String> warnings) {}

  private record Brief(
      String id,
      String recipe,
      Candidate.Decision decision,
      RepoPath file,
      int line,
      String summary,
      double lossDelta,
      Candidate.Risk risk,
      @Nullable String diff,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Candidate.Helper> helpers) {}

  private static Page plan(ServedRoot root, PlanArguments asked) {
    Session session = root.at(asked.path());
    Optional<GateOptions> clippy =
        asked.clippy()
            ? Optional.of(GateOptions.of(Settings.of(session.root())))
            : Optional.empty();
    Answer<Plan> answer =
        Planning.plan(
            session,
            new Planner.Request(
                List.of(), clippy, List.of(), asked.tier(), structural(asked, session)));
    Plan plan = answer.value();
    return Page.of(
        answer,
        Map.of(
            "plan",
            new RepoPath(plan.artifact()).name().replace(".json", ""),
            "artifact",
            plan.artifact(),
            "allowed",
            plan.allowed().size(),
            "composite_loss",
            plan.compositeLoss()),
        plan.candidates().stream()
            .map(
                one ->
                    new Brief(
                        one.id(),
                        one.recipe(),
                        one.decision(),
                        one.file(),
                        one.line(),
                        one.summary(),
                        one.lossDelta(),
                        one.risk(),
                        asked.diffs() ? one.diff() : null,
                        one.helpers()))
            .toList(),
        asked.offset(),
        asked.limit());
  }

  private static Optional<Structural> structural(PlanArguments asked, Session session) {
    if (asked.top() < 0 || (!asked.structural() && (asked.top() > 0 || !asked.names().isEmpty()))) {
      throw DrossException.input(
          "usage",
          "`top` and `names` concern structural candidates, and `top` is not negative",
          "set `structural` to true");
    }
    Goal goal = new Goal.Hotspots(asked.top() == 0 ? Integer.MAX_VALUE : asked.top());
    return asked.structural()
        ? Optional.of(
            new Structural(
                goal, GateOptions.of(Settings.of(session.root())), Structural.names(asked.names())))
        : Optional.empty();
  }

  private static Page apply(ServedRoot root, ApplyArguments asked) {
    if (asked.apply()) {
      requireConsent(asked.apply(), asked.confirmMutation());
    }
    if (!asked.plan().matches("latest|[0-9a-f]{12}")) {
      throw DrossException.input(
          "usage",
          "`" + asked.plan() + "` is not a plan's name",
          "give the name that the `plan` tool returned, or `latest`");
    }
    Session session = root.whole();
    SavedPlan saved =
        SavedPlan.open(session, asked.plan(), new StateFolder(session.root()).resolve("plans"));
    GateOptions gates = GateOptions.of(Settings.of(session.root()));
    Answer<Report> answer =
        Applying.apply(
            saved.session(),
            saved.plan(),
            asked.candidates().isEmpty()
                ? new Applying.Allowed()
                : new Applying.Named(asked.candidates()),
            new Applying.Terms(asked.test() ? gates.withTests() : gates, asked.apply()));
    Report report = answer.value();
    return Page.of(
        answer,
        Map.of(
            "status",
            report.status(),
            "artifact",
            report.artifact(),
            "loss_before",
            report.lossBefore(),
            "loss_after",
            report.lossAfter()),
        report.results().stream()
            .sorted(Comparator.comparing(result -> result.status().isGood()))
            .toList(),
        asked.offset(),
        asked.limit());
  }

  private static Object undo(ServedRoot root, UndoArguments asked) {
    requireConsent(asked.apply(), asked.confirmMutation());
    Answer<List<RepoPath>> answer = Undoing.undo(root.whole());
    return new Undone(answer.value(), answer.warnings());
  }

  static void requireConsent(boolean apply, boolean confirmed) {
    if (!apply || !confirmed) {
      throw DrossException.input(
          "confirmation_required",
          "nothing was changed. " + CONSENT,
          "ask the user, then send both");
    }
  }
}

package dev.dross.serve;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dross.engine.DrossException;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Journal;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.engine.change.Transaction;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Settings;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Path;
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
  private static final String CONSENT =
      "Source changes only if both `apply` and `confirm_mutation` are true.";

  static final List<AgentTool<?>> ALL =
      List.of(
          new AgentTool<>(
              "plan",
              Effect.COMPILES,
              "Saves a plan of candidate fixes. It compiles only with `clippy`.",
              new Planning("", false, 1, false, 0, LookTools.PAGE),
              ChangeTools::plan),
          new AgentTool<>(
              "apply",
              Effect.CHANGES_SOURCE,
              "Runs a plan's candidates through the gates in a scratch copy. " + CONSENT,
              new Applying("latest", List.of(), false, false, false, 0, LookTools.PAGE),
              ChangeTools::apply),
          new AgentTool<>(
              "undo",
              Effect.CHANGES_SOURCE,
              "Takes the last apply back. " + CONSENT,
              new Undoing(false, false),
              ChangeTools::undo));

  private ChangeTools() {}

  record Planning(
      @JsonPropertyDescription(LookTools.PATH) String path,
      @JsonPropertyDescription("Add what Clippy can fix.") boolean clippy,
      @JsonPropertyDescription("With 2, tier 2 is allowed on covered lines.") int tier,
      @JsonPropertyDescription("Include each candidate's diff.") boolean diffs,
      int offset,
      int limit) {}

  record Applying(
      @JsonPropertyDescription("The name that `plan` gave.") String plan,
      @JsonPropertyDescription("Ids. Empty for all that are allowed.") List<String> candidates,
      @JsonPropertyDescription("Also run cargo test.") boolean test,
      boolean apply,
      boolean confirmMutation,
      int offset,
      int limit) {}

  record Undoing(boolean apply, boolean confirmMutation) {}

  private record Brief(
      String id,
      String recipe,
      Candidate.Decision decision,
      RepoPath file,
      int line,
      String summary,
      double lossDelta,
      Candidate.Risk risk,
      @Nullable String diff) {}

  private static Page plan(Confines confines, Planning asked) {
    Assessor assessor = confines.at(asked.path());
    Journal.recover(confines.root());
    Optional<GateOptions> clippy =
        Optional.of(GateOptions.of(Settings.of(confines.root()))).filter(_ -> asked.clippy());
    Plan plan =
        Planner.plan(
                assessor,
                new Planner.Request(List.of(), clippy, List.of(), asked.tier()),
                confines.runner())
            .plan();
    plan.save(confines.root());
    return Page.of(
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
                        asked.diffs() ? one.diff() : null))
            .toList(),
        asked.offset(),
        asked.limit());
  }

  private static Page apply(Confines confines, Applying asked) {
    if (asked.apply()) {
      requireConsent(asked.apply(), asked.confirmMutation());
    }
    if (!asked.plan().matches("latest|[0-9a-f]{12}")) {
      throw DrossException.input(
          "usage",
          "`" + asked.plan() + "` is not a plan's name",
          "give the name that the `plan` tool returned, or `latest`");
    }
    Path file =
        Plan.locate(
            asked.plan(), new StateFolder(confines.root()).resolve("plans"), confines.root());
    Plan plan = Plan.read(confines.at("").project().admit(file.toString()));
    Project project = plan.project(confines.root()).confine();
    project.named().forEach(path -> project.admit(path.toString()));
    GateOptions gates = GateOptions.of(Settings.of(confines.root()));
    boolean named = !asked.candidates().isEmpty();
    Report report =
        Transaction.run(
            confines.of(project),
            new Transaction.Order(
                plan,
                named ? asked.candidates().stream().map(plan::candidate).toList() : plan.allowed(),
                named,
                Integer.MAX_VALUE,
                asked.test() ? gates.withTests() : gates,
                asked.apply()),
            confines.runner(),
            new Stage.Listener() {});
    return Page.of(
        Map.of(
            "status",
            report.status(),
            "artifact",
            report.artifact(),
            "loss_before",
            report.lossBefore(),
            "loss_after",
            report.lossAfter(),
            "warnings",
            report.warnings()),
        report.results().stream()
            .sorted(Comparator.comparing(result -> result.status().isGood()))
            .toList(),
        asked.offset(),
        asked.limit());
  }

  private static Object undo(Confines confines, Undoing asked) {
    requireConsent(asked.apply(), asked.confirmMutation());
    return Journal.undo(confines.at("").project().root());
  }

  private static void requireConsent(boolean apply, boolean confirmed) {
    if (!apply || !confirmed) {
      throw DrossException.input(
          "confirmation_required",
          "nothing was changed. " + CONSENT,
          "ask the user, then send both");
    }
  }
}

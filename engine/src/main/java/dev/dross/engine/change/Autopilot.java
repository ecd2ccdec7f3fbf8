package dev.dross.engine.change;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.plan.PlanListener;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.evidence.Standing;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Plans and runs the allowed candidates again and again, through the same transaction as a person.
 * Asking for structural candidates consents to them too, and makes the tests a gate.
 */
public final class Autopilot {
  /** A pass that takes less than this share off the loss is the last. */
  private static final double CONVERGED = 0.01;

  private final Assessor assessor;
  private final Order order;
  private final Runner runner;
  private final PlanListener planning;
  private final String artifact = StateFolder.timed("runs");
  private final List<Pass> passes = new ArrayList<>();
  private final Set<String> unsupported = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final Rehearsal rehearsal;
  private int tried;

  /**
   * What to do. Every limit only lessens the work: a pass that the budget cuts short is rolled
   * back.
   *
   * @param maxCandidates in the whole run
   * @param minEvidence what the project, and each candidate, must have
   */
  public record Order(
      Planner.Request request,
      GateOptions gates,
      boolean land,
      int maxPasses,
      int maxCandidates,
      Optional<Duration> budget,
      Grade minEvidence) {}

  /** Why a run ended. */
  public enum Stop {
    NOTHING_LEFT("nothing is left that may run unattended"),
    VALIDATED("without --apply, only the first pass can be tried"),
    GATE_FAILED("a gate failed"),
    MAX_PASSES("the limit on passes is reached"),
    MAX_CANDIDATES("the limit on candidates is reached"),
    BUDGET("the time is up"),
    CANCELLED("it was interrupted"),
    CONVERGED("the loss no longer falls");

    private final String text;

    Stop(String text) {
      this.text = text;
    }

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String text() {
      return text;
    }
  }

  /**
   * One transaction; {@code artifact} is its audit packet, and {@code done} counts what passed by
   * recipe.
   */
  public record Pass(
      int number,
      Report.Status status,
      double lossBefore,
      double lossAfter,
      Map<String, Long> done,
      List<Report.Result> failures,
      String artifact) {}

  /**
   * A whole run. Without {@code applied}, {@code lossAfter} is what the first pass would give, or
   * all passes of a structural run.
   *
   * @param patch where all that such a run would change is saved, from the root
   */
  public record Log(
      String schema,
      String artifact,
      boolean applied,
      Stop stop,
      Grade evidence,
      double lossBefore,
      double lossAfter,
      List<Pass> passes,
      List<String> warnings,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String patch) {
    public static final String SCHEMA = "dross.autopilot/1";

    public Log(
        String schema,
        String artifact,
        boolean applied,
        Stop stop,
        Grade evidence,
        double lossBefore,
        double lossAfter,
        List<Pass> passes,
        List<String> warnings) {
      this(
          schema, artifact, applied, stop, evidence, lossBefore, lossAfter, passes, warnings, null);
    }
  }

  private Autopilot(Assessor assessor, Order order, Runner runner, PlanListener planning) {
    this.planning = planning;
    this.assessor = assessor;
    this.order = order;
    this.runner = runner;
    this.rehearsal = new Rehearsal(assessor, runner);
  }

  /** Runs it, and saves its log. */
  public static Log run(Assessor assessor, Order order, Runner runner, Stage.Listener listener) {
    return run(assessor, order, runner, listener, PlanListener.NONE);
  }

  @Internal
  public static Log run(
      Assessor assessor,
      Order order,
      Runner runner,
      Stage.Listener listener,
      PlanListener planning) {
    return new Autopilot(assessor, order, runner, planning).run(listener);
  }

  private Log run(Stage.Listener listener) {
    Path root = assessor.project().root();
    Assessment start = assessor.assess(FactsReader.Progress.NONE);
    Standing standing = Standing.of(start, root);
    order.budget().ifPresent(runner.cancellation()::requestAfter);
    if (!standing.grade().reaches(order.minEvidence())) {
      throw DrossException.refusal(
          "too_little_evidence",
          "the evidence is "
              + standing.grade().id()
              + ", and "
              + order.minEvidence().id()
              + " is needed",
          standing.grade() == Grade.NONE
              ? "name a Cargo package"
              : "measure it with: dross evidence"
                  + (order.minEvidence().reaches(Grade.COVERED) ? " --include-coverage" : ""));
    }
    if (order.request().tier() > 1 && !standing.grade().reaches(Grade.COVERED)) {
      warnings.add(
          "tier 2 needs Covered evidence, and this is "
              + standing.grade().id()
              + "; run: dross evidence --include-coverage");
    }
    GateOptions gates =
        (isStructural() ? order.gates().withTests() : order.gates()).backedBy(standing, root);
    Stop stop = null;
    DrossException fault = null;
    try {
      while (stop == null) {
        stop = pass(gates, listener).orElse(null);
      }
    } catch (DrossException e) {
      if (!Cancellation.caused(e) && passes.isEmpty()) {
        throw e;
      }
      fault =
          e.exitCode() == 1
              ? null
              : e.within(
                  "after "
                      + Words.count(passes.size(), "pass")
                      + ", which `dross undo` takes back");
      // Earlier passes have landed, so the run still needs its log.
      stop = Cancellation.caused(e) ? cut() : Stop.GATE_FAILED;
      warnings.addAll(Cancellation.caused(e) ? List.of() : List.of(e.getMessage()));
    }
    Log log =
        new Log(
            Log.SCHEMA,
            StateFolder.NAME + "/" + artifact,
            order.land(),
            stop,
            standing.grade(),
            start.composite(),
            passes.isEmpty() ? start.composite() : passes.getLast().lossAfter(),
            passes,
            warnings.stream().distinct().toList(),
            savePatch(root));
    new StateFolder(root).write(artifact, Json.pretty(log));
    if (fault != null) {
      throw fault;
    }
    return log;
  }

  private boolean isStructural() {
    return order.request().structural().isPresent();
  }

  private @Nullable String savePatch(Path root) {
    String patch = rehearsal.patch();
    if (patch.isEmpty()) {
      return null;
    }
    String name = artifact.replaceFirst("\\.json$", ".patch");
    new StateFolder(root).write(name, patch);
    return StateFolder.NAME + "/" + name;
  }

  private Report transact(
      Plan plan, List<Candidate> queue, GateOptions gates, Stage.Listener listener) {
    int left = order.maxCandidates() - tried;
    if (isStructural() && !order.land()) {
      return rehearsal.run(queue.stream().limit(left).toList(), gates, listener);
    }
    plan.save(assessor.project().root());
    return Transaction.run(
        assessor,
        new Transaction.Order(plan, queue, isStructural(), left, gates, order.land(), artifact),
        runner,
        listener);
  }

  private Optional<Stop> pass(GateOptions gates, Stage.Listener listener) {
    runner.cancellation().check();
    Plan plan = Planner.plan(rehearsal.assessor(), order.request(), runner, planning).plan();
    List<Candidate> queue = queue(plan);
    if (queue.isEmpty() || passes.size() == order.maxPasses() || tried == order.maxCandidates()) {
      return Optional.of(
          queue.isEmpty()
              ? Stop.NOTHING_LEFT
              : tried == order.maxCandidates() ? Stop.MAX_CANDIDATES : Stop.MAX_PASSES);
    }
    Report report = transact(plan, queue, gates, listener);
    tried += report.results().size();
    warnings.addAll(report.warnings());
    List<Report.Result> failures =
        report.results().stream().filter(result -> !result.status().isGood()).toList();
    failures.forEach(result -> unsupported.add(result.id()));
    passes.add(
        new Pass(
            passes.size() + 1,
            report.status(),
            report.lossBefore(),
            report.lossAfter(),
            report.results().stream()
                .filter(result -> result.status().isGood())
                .collect(
                    Collectors.groupingBy(
                        Report.Result::recipe, TreeMap::new, Collectors.counting())),
            failures,
            report.artifact()));
    if (runner.cancellation().isRequested()) {
      return Optional.of(cut());
    }
    if (isStructural()) {
      // A rejected candidate is passed over from now on, and the others go on.
      return failures.size() == report.results().size()
              && failures.stream().anyMatch(result -> result.status() != Report.Status.UNSUPPORTED)
          ? Optional.of(Stop.GATE_FAILED)
          : Optional.of(Stop.CONVERGED)
              .filter(
                  _ -> report.lossBefore() - report.lossAfter() < report.lossBefore() * CONVERGED);
    }
    return failures.stream().anyMatch(result -> result.status() != Report.Status.UNSUPPORTED)
        ? Optional.of(Stop.GATE_FAILED)
        : order.land() ? Optional.empty() : Optional.of(Stop.VALIDATED);
  }

  /**
   * A reviewer's no stands. Of two changes to the same code, the second waits for the next plan.
   */
  private List<Candidate> queue(Plan plan) {
    Decisions decisions = Decisions.read(assessor.project().root());
    List<Candidate> queue = new ArrayList<>();
    for (Candidate candidate : plan.candidates()) {
      if ((candidate.decision() == Candidate.Decision.ALLOWED || candidate.isStructural())
          && candidate.grade().reaches(order.minEvidence())
          && decisions.on(candidate) != Decisions.Choice.SKIPPED
          && !unsupported.contains(candidate.id())
          && queue.stream().noneMatch(candidate::clashes)) {
        queue.add(candidate);
      }
    }
    return queue;
  }

  private Stop cut() {
    return runner.cancellation().isOverdue() ? Stop.BUDGET : Stop.CANCELLED;
  }
}

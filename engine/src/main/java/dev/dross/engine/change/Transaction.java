package dev.dross.engine.change;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Rustfmt;
import dev.dross.engine.change.gate.AuditLog;
import dev.dross.engine.change.gate.Gain;
import dev.dross.engine.change.gate.Gates;
import dev.dross.engine.change.gate.Trial;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.change.text.Composer;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.StateFolder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one way in which a candidate reaches the source: validate in a scratch copy, journal, land,
 * validate again, or roll back.
 */
public final class Transaction {
  /** The reason of a candidate whose run was stopped. */
  public static final String CANCELLED = "cancelled";

  private final Assessor assessor;
  private final Order order;
  private final Runner runner;
  private final WorkTree tree;
  private final Journal journal;
  private final AuditLog log;
  private final Map<String, Report.Result> results = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private List<Candidate> queue = List.of();
  private String diff = "";
  private String rollback = "not-needed";
  private double lossBefore;
  private double lossAfter;

  /**
   * What to do.
   *
   * @param named whether a person chose the candidates; if not, only allowed ones run, and those
   *     that have landed are passed over
   * @param land false to validate only
   * @param run shared by the orders that one {@code undo} takes back together; empty for one alone
   */
  public record Order(
      Plan plan,
      List<Candidate> candidates,
      boolean named,
      int maxCandidates,
      GateOptions gates,
      boolean land,
      String run) {
    public Order(
        Plan plan,
        List<Candidate> candidates,
        boolean named,
        int maxCandidates,
        GateOptions gates,
        boolean land) {
      this(plan, candidates, named, maxCandidates, gates, land, "");
    }
  }

  private Transaction(Assessor assessor, Order order, Runner runner, Stage.Listener listener) {
    this.assessor = assessor;
    this.order = order;
    this.runner = runner;
    this.tree = new WorkTree(assessor.project().root());
    this.journal = new Journal(tree.root());
    this.log = new AuditLog(listener, runner.cancellation());
    this.lossBefore = order.plan().compositeLoss();
    this.lossAfter = lossBefore;
  }

  /**
   * Runs an order. If the process is asked to end meanwhile, it first stops the gates and rolls
   * back.
   */
  public static Report run(Assessor assessor, Order order, Runner runner, Stage.Listener listener) {
    Transaction transaction = new Transaction(assessor, order, runner, listener);
    try (ProcessLock _ = transaction.journal.lock()) {
      return runner.cancellation().onShutdown(transaction::run);
    }
  }

  private Report run() {
    journal.rollBack().ifPresent(restored -> warnings.addAll(restored.summary()));
    Baseline baseline =
        new Baseline(
            order.plan(),
            order.candidates(),
            tree,
            journal,
            new Composer(new Rustfmt(runner, tree.root())));
    queue =
        order.candidates().stream()
            .distinct()
            .filter(candidate -> order.named() || !baseline.hasLanded(candidate))
            .limit(order.maxCandidates())
            .toList();
    if (queue.isEmpty()) {
      order
          .candidates()
          .forEach(candidate -> put(candidate, Report.Status.STALE, "it has landed already"));
    }
    try {
      List<Candidate> runnable = fresh(baseline);
      if (!runnable.isEmpty()) {
        Scratch scratch = new Scratch(tree.root(), runner.environment());
        try (ProcessLock _ = scratch.lock()) {
          validateAndLand(runnable, baseline, scratch);
          warnings.addAll(scratch.warnings());
        } catch (DrossException e) {
          throw scratch.explain(e);
        }
      }
    } catch (DrossException e) {
      queue.stream()
          .filter(candidate -> !results.containsKey(candidate.id()))
          .forEach(candidate -> put(candidate, Report.Status.REJECTED, e.getMessage()));
      if (!Cancellation.caused(e)) {
        report();
        throw e;
      }
    }
    return report();
  }

  /**
   * The candidates that can be tried. One stale file stops them all, since the plan is then not of
   * this source.
   */
  private List<Candidate> fresh(Baseline baseline) {
    log.about(queue, true);
    List<String> stale =
        queue.stream()
            .flatMap(candidate -> candidate.fixes().stream())
            .map(Fix::file)
            .filter(baseline.stale()::contains)
            .map(RepoPath::value)
            .distinct()
            .toList();
    Optional<String> failure =
        log.stage(
            Stage.FRESH,
            () ->
                stale.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                        String.join(", ", stale) + " changed since the plan was made; plan again"));
    for (Candidate candidate : queue) {
      if (candidate.decision() == Candidate.Decision.BLOCKED
          || (candidate.decision() == Candidate.Decision.REVIEW_ONLY && !order.named())) {
        put(candidate, Report.Status.UNSUPPORTED, candidate.reason());
      } else if (failure.isPresent()) {
        put(candidate, Report.Status.STALE, failure.get());
      } else if (baseline.hasLanded(candidate) || baseline.clashesWithLanded(candidate)) {
        put(
            candidate,
            Report.Status.STALE,
            baseline.hasLanded(candidate)
                ? "it has landed already"
                : "another change to the same code has landed; plan again");
      }
    }
    return queue.stream().filter(candidate -> !results.containsKey(candidate.id())).toList();
  }

  private void validateAndLand(List<Candidate> runnable, Baseline baseline, Scratch scratch) {
    Gain gain = new Gain(assessor, baseline);
    lossBefore = gain.loss(List.of());
    lossAfter = lossBefore;
    // Coverage allowed these, and vouches for nothing unless the tests run.
    boolean restsOnTests =
        runnable.stream()
            .anyMatch(
                candidate ->
                    candidate.tier() > 1 && candidate.decision() == Candidate.Decision.ALLOWED);
    Gates gates =
        new Gates(scratch, restsOnTests ? order.gates().withTests() : order.gates(), runner, log);
    List<Candidate> passed = new Trial(baseline, gates, gain, log, this::put).passing(runnable);
    warnings.addAll(gates.warnings());
    if (passed.isEmpty()) {
      return;
    }
    List<RepoPath> changed = baseline.changedMeanwhile();
    if (!changed.isEmpty()) {
      passed.forEach(
          candidate ->
              put(
                  candidate,
                  Report.Status.STALE,
                  changed.getFirst() + " changed while the gates ran; plan again"));
      return;
    }
    List<Swap> swaps = new ArrayList<>(baseline.swaps(passed));
    diff =
        swaps.stream()
            .map(
                swap ->
                    Composer.diff(
                        swap.file(),
                        Optional.ofNullable(swap.before()),
                        Optional.ofNullable(swap.after())))
            .collect(joining());
    double loss = gain.loss(passed);
    gates
        .units()
        .forEach(
            unit ->
                lockFile(unit, scratch)
                    .filter(
                        lock -> swaps.stream().noneMatch(swap -> swap.file().equals(lock.file())))
                    .ifPresent(swaps::add));
    if (!order.land() || land(passed, swaps, gates)) {
      lossAfter = loss;
      passed.forEach(
          candidate ->
              put(
                  candidate,
                  order.land() ? Report.Status.APPLIED : Report.Status.REVIEWED,
                  "passed every gate"));
      if (order.land()) {
        forget(passed);
      }
    }
  }

  /**
   * An identical finding further down inherits a landed one's id, and must not inherit its
   * approval.
   */
  private void forget(List<Candidate> landed) {
    try {
      Decisions.record(
          tree.root(), landed.stream().map(Candidate::id).toList(), Decisions.Choice.UNDECIDED);
    } catch (DrossException e) {
      warnings.add(e.getMessage());
    }
  }

  /** Whether the change stands. Whatever goes wrong, it is rolled back first. */
  private boolean land(List<Candidate> passed, List<Swap> swaps, Gates gates) {
    log.about(passed, true);
    Optional<String> failure = Optional.of("an unexpected failure");
    try {
      log.step(Stage.JOURNAL, () -> journal.begin(swaps, order.run()));
      swaps.forEach(swap -> log.step(Stage.LAND, () -> warnings.addAll(journal.land(swap))));
      Optional<String> verdict = log.stage(Stage.RECHECK, () -> gates.tryAt(tree.root()));
      if (verdict.isEmpty()) {
        journal.commit();
      }
      failure = verdict.map(why -> "on the real tree, " + why);

    } catch (DrossException e) {
      failure = Optional.of(e.getMessage());
      if (e.exitCode() != 1) {
        throw e;
      }
    } finally {
      failure.ifPresent(reason -> rollBack(passed, reason));
    }
    return failure.isEmpty();
  }

  private void rollBack(List<Candidate> landed, String reason) {
    rollback = "failed";
    List<String> left = journal.rollBack().map(Journal.Restored::warnings).orElse(List.of());
    rollback = left.isEmpty() ? "done" : "partial";
    warnings.addAll(left);
    log.note(Stage.ROLLBACK, left.stream().findFirst());
    landed.forEach(
        candidate ->
            put(
                candidate,
                Report.Status.ROLLED_BACK,
                reason + (left.isEmpty() ? "" : "\n" + String.join("\n", left))));
  }

  /**
   * cargo would create or update the real lock file. It is lent the scratch copy's instead, for the
   * length of the gates.
   */
  private Optional<Swap> lockFile(Cargo.Unit unit, Scratch scratch) {
    RepoPath file = unit.workspace().resolve("Cargo.lock");
    if (file.value().startsWith("..")) {
      return Optional.empty();
    }
    String own = tree.read(file).orElse(null);
    return new WorkTree(scratch.copy())
        .read(file)
        .filter(built -> !built.equals(own))
        .map(built -> new Swap(file, own, built, null, Map.of(), null, true));
  }

  private void put(Candidate candidate, Report.Status status, String reason) {
    results.put(
        candidate.id(),
        new Report.Result(
            candidate.id(),
            candidate.recipe(),
            candidate.file(),
            candidate.line(),
            status,
            masked(reason)));
  }

  private String masked(String text) {
    return Secrets.maskingFor(runner.environment()).apply(text);
  }

  /** The compiler's messages quote source too. */
  private String maskedJson(Packet packet) {
    return Json.pretty(
        Secrets.masked(Json.parse(Json.compact(packet), "the packet"), this::masked));
  }

  /** Writes the audit packet. */
  private Report report() {
    List<Report.Result> ordered =
        order.candidates().stream()
            .distinct()
            .map(candidate -> results.get(candidate.id()))
            .filter(Objects::nonNull)
            .toList();
    Report.Status status = Report.overall(ordered);
    diff = masked(diff);
    String now = Instant.now().toString();
    String name = StateFolder.timed("audit");
    try {
      new StateFolder(tree.root())
          .write(
              name,
              maskedJson(
                  new Packet(
                      Packet.SCHEMA,
                      now,
                      order.plan().artifact(),
                      commit(),
                      assessor.policy().hash(),
                      order.land(),
                      status,
                      rollback,
                      lossBefore,
                      lossAfter,
                      diff,
                      WorkTree.hash(diff),
                      ordered,
                      log.stages(),
                      log.commands(),
                      queue.stream()
                          .flatMap(candidate -> Stream.ofNullable(candidate.optimization()))
                          .toList())));
    } catch (DrossException e) {
      // What happened to the source matters more than its record.
      warnings.add("there is no audit packet: " + e.getMessage());
    }
    return new Report(
        "dross.apply/1",
        status,
        StateFolder.NAME + "/" + name,
        lossBefore,
        lossAfter,
        ordered,
        diff,
        List.copyOf(warnings));
  }

  private String commit() {
    try (GitRepository git = GitRepository.open(tree.root())) {
      return git.headId().orElse("");
    } catch (DrossException noRepositoryThatCanBeRead) {
      return "";
    }
  }
}

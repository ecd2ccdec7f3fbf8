package dev.dross.engine.change;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.cargo.Tool;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.evidence.Evidence;
import dev.dross.engine.evidence.Evidence.Check;
import dev.dross.engine.evidence.Evidence.Outcome;
import dev.dross.engine.evidence.Profiles;
import dev.dross.engine.evidence.ToolOutput;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.FolderTree;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Runs the tests and the evidence tools in the scratch copy, and saves what they show. */
public final class Measurement {
  private final Path root;
  private final RepoPath cargoRoot;
  private final Request request;
  private final Thresholds thresholds;
  private final Profiles profiles;
  private final Scratch scratch;
  private final Cargo cargo;
  private final Consumer<String> progress;
  private final List<Evidence.CommandRecord> commands = new ArrayList<>();
  private List<Cargo.Unit> units = List.of();

  /**
   * What to measure besides the tests and evals.
   *
   * @param lcov a coverage report to read instead of running cargo-llvm-cov
   * @param semverBaseline a revision to compare the API with, instead of the published version
   */
  public record Request(
      GateOptions options,
      Optional<Path> evalSpec,
      boolean coverage,
      Optional<Path> lcov,
      boolean mutation,
      boolean semver,
      Optional<String> semverBaseline) {}

  private record Thresholds(double minCoverage, double minMutation) {
    Thresholds {
      if (minCoverage > 1 || minMutation > 1) {
        throw new IllegalArgumentException("the thresholds of `evidence` are shares from 0 to 1");
      }
    }
  }

  private Measurement(
      Assessor assessor, Request request, Runner runner, Consumer<String> progress) {
    this.root = assessor.project().root();
    this.cargoRoot = RepoPath.of(root, assessor.project().cargoRoot());
    this.request = request;
    this.progress = progress;
    this.thresholds = Settings.of(root).evidence().over(new Thresholds(0.7, 0.6), Thresholds.class);
    this.profiles = new Profiles(assessor.link(assessor.scan()), assessor.project()::reports);
    this.scratch = new Scratch(root, runner.environment());
    this.cargo = scratch.cargo(scratch.copy(), request.options(), runner);
  }

  /** {@code progress} is told each check's name as it starts. */
  public static Evidence take(
      Assessor assessor, Request request, Runner runner, Consumer<String> progress) {
    Measurement measurement = new Measurement(assessor, request, runner, progress);
    try (ProcessLock _ = measurement.scratch.lock()) {
      return measurement.take();
    } catch (DrossException e) {
      throw measurement.scratch.explain(e);
    }
  }

  private Evidence take() {
    // Bad input is refused before the slow part.
    Optional<Check> reported = request.lcov().map(this::reported);
    Optional<Path> spec =
        request.evalSpec().or(() -> Optional.of(Eval.usualFile(root)).filter(Files::exists));
    List<Eval> evals = spec.map(Eval::read).orElse(List.of());
    List<Check> checks = new ArrayList<>();
    if (profiles.measured().stream().anyMatch(file -> !file.isRust())) {
      units =
          scratch.prepare(
              cargo, profiles.measured().stream().filter(file -> !file.isRust()).toList(), _ -> {});
    }
    if (!units.isEmpty()) {
      checks.add(tests());
      if (!evals.isEmpty()) {
        checks.add(evals(evals));
      }
      reported
          .or(() -> tool(request.coverage(), "coverage", Tool.LLVM_COV, this::coverage))
          .ifPresent(checks::add);
      tool(request.mutation(), "mutation", Tool.MUTANTS, this::mutation).ifPresent(checks::add);
      tool(request.semver(), "semver", Tool.SEMVER_CHECKS, this::semver).ifPresent(checks::add);
    }
    return Evidence.save(root, !units.isEmpty(), spec, checks, commands, profiles);
  }

  private Optional<Check> tool(boolean wanted, String name, Tool tool, Supplier<Check> check) {
    if (!wanted) {
      return Optional.empty();
    }
    progress.accept(name);
    return Optional.of(
        tool.isInstalled(cargo.runner())
            ? check.get()
            : new Check(
                name,
                Outcome.MISSING,
                0,
                tool.program() + " is not installed; run: " + tool.install()));
  }

  private Check tests() {
    progress.accept("tests");
    List<Run> runs = units.stream().map(unit -> logged(cargo.test(unit))).toList();
    runs.stream()
        .filter(run -> !run.succeeded())
        .forEach(run -> scratch.refuseIfLacking(Run.tail(run.err())));
    int passed = runs.stream().mapToInt(run -> ToolOutput.passedTests(run.out())).sum();
    return failure("tests", runs, Set.of(0))
        .orElseGet(
            () ->
                new Check(
                    "tests",
                    passed > 0 ? Outcome.PASSED : Outcome.INSUFFICIENT,
                    passed,
                    passed > 0 ? Words.count(passed, "test") + " passed" : "no test ran"));
  }

  private Check evals(List<Eval> evals) {
    progress.accept("evals");
    List<String> failures = new ArrayList<>();
    for (Eval eval : evals) {
      Eval.Result result = eval.run(cargo.runner(), cargo.root());
      logged(result.run());
      result.failure().ifPresent(why -> failures.add("`" + eval.name() + "`: " + why));
    }
    return new Check(
        "evals",
        failures.isEmpty() ? Outcome.PASSED : Outcome.FAILED,
        evals.size() - failures.size(),
        failures.isEmpty()
            ? Words.count(evals.size(), "eval") + " passed"
            : String.join("\n", failures));
  }

  /** A report cannot speak for a file that was saved after it, nor for any once a test was. */
  private Check reported(Path report) {
    Predicate<RepoPath> isNewer =
        file -> root.resolve(file.value()).toFile().lastModified() > report.toFile().lastModified();
    Map<String, Map<Integer, Boolean>> lines =
        ToolOutput.lcov(DecodedText.read(report, "coverage report").text(), report.toString());
    boolean sameTests = profiles.withTests().stream().noneMatch(isNewer);
    profiles.cover(lines, cargoRoot, file -> sameTests && !isNewer.test(file));
    List<String> newer =
        Stream.concat(
                profiles.measured().stream().filter(RepoPath::isRust),
                profiles.withTests().stream())
            .distinct()
            .filter(isNewer)
            .map(RepoPath::value)
            .toList();
    return covered(
        newer.isEmpty()
            ? ""
            : "; these are newer than the report, so "
                + (sameTests ? "their" : "all")
                + " lines count as uncovered:\n"
                + Words.listed(newer, 5));
  }

  private Check coverage() {
    List<Run> runs = new ArrayList<>();
    for (Cargo.Unit unit : units) {
      Path report = scratch.emptied("lcov").resolve("lcov.info");
      runs.add(
          logged(
              withOwnFolders()
                  .run(
                      unversioned(unit),
                      List.of("llvm-cov", "--lcov", "--output-path", report.toString()),
                      List.of())));
      if (runs.getLast().succeeded() && report.toFile().length() > 0) {
        profiles.cover(
            ToolOutput.lcov(
                DecodedText.read(report, "coverage report").text(), "cargo-llvm-cov's report"),
            unit.workspace(),
            _ -> true);
      }
    }
    return failure("coverage", runs, Set.of(0)).orElseGet(() -> covered(""));
  }

  private Check covered(String remark) {
    return share(
        "coverage",
        Evidence.FileProfile::coveredLines,
        Evidence.FileProfile::uncoveredLines,
        thresholds.minCoverage(),
        "lines ran",
        remark);
  }

  private Check mutation() {
    // A mutant written through a link would land outside the copy of the root.
    Optional<RepoPath> linked =
        FolderTree.scan(root, List.of(root), List.of()).files().stream()
            .filter(file -> !new WorkTree(scratch.copy()).holds(file))
            .findFirst();
    if (linked.isPresent()) {
      return new Check(
          "mutation",
          Outcome.FAILED,
          0,
          linked.get()
              + " is reached through a link that leads outside the root, so it cannot be mutated safely");
    }
    List<Run> runs = new ArrayList<>();
    // 2 and 3 say that some mutants were missed or hung.
    Set<Integer> finished = Set.of(0, 2, 3);
    for (Cargo.Unit unit : units) {
      Path folder = scratch.emptied("mutants");
      Path outcomes = folder.resolve("mutants.out/outcomes.json");
      runs.add(
          logged(
              cargo.run(
                  unversioned(unit),
                  List.of("mutants", "--in-place", "--output", folder.toString()),
                  List.of())));
      if (finished.contains(runs.getLast().exit()) && Files.exists(outcomes)) {
        ToolOutput.mutants(DecodedText.read(outcomes, "mutation report").text())
            .forEach(mutant -> profiles.add(unit.workspace().resolve(mutant.file()), mutant));
      }
    }
    // A run that was ended leaves its mutant in the copy.
    scratch.sync();
    return failure("mutation", runs, finished)
        .orElseGet(
            () ->
                share(
                    "mutation",
                    Evidence.FileProfile::caughtMutants,
                    Evidence.FileProfile::missedMutants,
                    thresholds.minMutation(),
                    "mutants were caught",
                    ""));
  }

  private Check semver() {
    List<Run> runs = new ArrayList<>();
    Optional<Path> baseline =
        request
            .semverBaseline()
            .map(
                revision -> {
                  Path folder = scratch.emptied("baseline");
                  try (GitRepository git = GitRepository.open(root)) {
                    git.export(revision, folder);
                  }
                  return folder;
                });
    for (Cargo.Unit unit : units) {
      List<String> words = new ArrayList<>(List.of("semver-checks", "--release-type=minor"));
      baseline.ifPresent(
          folder -> words.add("--baseline-root=" + folder.resolve(unit.workspace().value())));
      runs.add(logged(withOwnFolders().run(unversioned(unit), words, List.of())));
    }
    int passed = runs.stream().mapToInt(run -> ToolOutput.passedSemverChecks(run.err())).sum();
    return failure("semver", runs, Set.of(0))
        .orElseGet(
            () ->
                new Check(
                    "semver",
                    passed > 0 ? Outcome.PASSED : Outcome.INSUFFICIENT,
                    passed,
                    passed > 0
                        ? Words.count(passed, "check") + " found no breaking change"
                        : "there is no library API to check"));
  }

  private Check share(
      String name,
      ToIntFunction<Evidence.FileProfile> good,
      ToIntFunction<Evidence.FileProfile> bad,
      double threshold,
      String what,
      String remark) {
    List<Evidence.FileProfile> files = profiles.files();
    int hits = files.stream().mapToInt(good).sum();
    int all = hits + files.stream().mapToInt(bad).sum();
    double share = all == 0 ? 0 : (double) hits / all;
    return new Check(
        name,
        hits > 0 && share >= threshold ? Outcome.PASSED : Outcome.INSUFFICIENT,
        share,
        Words.format(
            "%,d of %,d %s: %s, and %s is needed%s",
            hits, all, what, Words.percent(share), Words.percent(threshold), remark));
  }

  private static Optional<Check> failure(String name, List<Run> runs, Set<Integer> good) {
    return runs.stream()
        .filter(run -> !good.contains(run.exit()))
        .findFirst()
        .map(
            run ->
                new Check(
                    name,
                    Outcome.FAILED,
                    0,
                    "cargo "
                        + run.command().get(1)
                        + ": "
                        + run.outcome()
                        + (run.timedOut()
                            ? "; allow more with --timeout SECONDS"
                            : "\n" + Run.tail(run.err() + run.out()))));
  }

  /** For a tool that keeps its builds apart, in folders below the build cache. */
  private Cargo withOwnFolders() {
    return new Cargo(
        cargo.runner().without("CARGO_BUILD_BUILD_DIR"),
        cargo.root(),
        cargo.features(),
        cargo.limit());
  }

  /** These tools take a package by its bare name. */
  private static Cargo.Unit unversioned(Cargo.Unit unit) {
    return new Cargo.Unit(
        unit.workspace(),
        unit.packages().stream().map(name -> name.replaceFirst("@.*", "")).toList(),
        unit.hasLibrary(),
        unit.benches());
  }

  private Run logged(Run run) {
    commands.add(Evidence.CommandRecord.of(run));
    return run;
  }
}

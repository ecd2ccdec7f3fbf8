package dev.dross.engine.change.gate;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Stage;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ProcessLock;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The builds that a change must pass, each compared with the same build before it. */
public final class Gates {
  private static final int SHOWN = 3;

  private final Scratch scratch;
  private final GateOptions options;
  private final Runner runner;
  private final AuditLog log;
  private final Cargo inScratch;
  private List<Cargo.Unit> units = List.of();
  private List<Diagnostic> checked = List.of();
  private List<Diagnostic> linted = List.of();
  private List<Diagnostic> lastLinted = List.of();
  private boolean behaviourShown;

  /** The caller holds the scratch copy's lock. */
  public Gates(Scratch scratch, GateOptions options, Runner runner, AuditLog log) {
    this.scratch = scratch;
    this.options = options;
    this.runner = runner;
    this.log = log;
    this.inScratch = scratch.cargo(scratch.copy(), options, runner);
  }

  /** What Clippy can fix by itself in the packages of these files. It runs in the scratch copy. */
  public static List<Diagnostic> suggestions(
      Path root, List<RepoPath> files, GateOptions options, Runner runner) {
    Scratch scratch = new Scratch(root, runner.environment());
    try (ProcessLock _ = scratch.lock()) {
      Gates gates =
          new Gates(
              scratch,
              options,
              runner,
              new AuditLog(new Stage.Listener() {}, runner.cancellation()));
      gates.prepare(files);
      return gates.requireBuild(gates.inScratch::clippy).stream()
          .filter(diagnostic -> !diagnostic.suggestion().isEmpty() && !diagnostic.code().isEmpty())
          .toList();
    }
  }

  /** Brings the scratch copy up to date, and finds the packages that these files concern. */
  void prepare(Collection<RepoPath> files) {
    units = scratch.prepare(inScratch, files, log::ran);
    inScratch.requireTools();
  }

  public List<Cargo.Unit> units() {
    return units;
  }

  /** Builds the untouched source, and returns the owners of the probes that it does not compile. */
  Set<String> baseline(Probes probes) {
    scratch.show(probes.texts());
    List<Cargo.Build> probed = firstBuilds(inScratch::check);
    scratch.show(Map.of());
    Set<String> missed = probes.missed(scratch.target());
    probed.stream().filter(build -> build.run().timedOut()).findFirst().ifPresent(Gates::refuse);
    // The probes add no diagnostic, but an error should be quoted without them.
    checked =
        probed.stream().allMatch(build -> build.run().succeeded())
            ? diagnostics(probed)
            : requireBuild(inScratch::check);
    linted = requireBuild(inScratch::clippy);
    return missed;
  }

  /** The owners of the probes, laid over {@code texts}, that a build does not compile. */
  Set<String> missed(Map<RepoPath, Optional<String>> texts, Probes probes) {
    Map<RepoPath, Optional<String>> probed = new HashMap<>(texts);
    probed.putAll(probes.texts());
    scratch.show(probed);
    builds(inScratch::check);
    return probes.missed(scratch.target());
  }

  /** Why the scratch copy with these texts fails; empty if it passes. */
  Optional<String> tryInScratch(Map<RepoPath, Optional<String>> texts) {
    scratch.show(texts);
    Optional<String> failure = compile(inScratch);
    if (failure.isPresent()) {
      return failure;
    }
    failure = behave(inScratch, inScratch.runner());
    if (failure.isPresent() && !behaviourShown) {
      scratch.show(Map.of());
      log.about(List.of(), false);
      behave(inScratch, inScratch.runner())
          .ifPresent(
              before -> {
                throw DrossException.refusal(
                    "fails_already",
                    "even without any change, " + before,
                    "make it pass first, or leave that gate out; nothing was changed");
              });
    }
    behaviourShown = true;
    return failure;
  }

  /** Why the real tree fails as it is now. */
  public Optional<String> tryAt(Path root) {
    Cargo real = scratch.cargo(root, options, runner);
    return compile(real).or(() -> behave(real, runner));
  }

  /** How many fewer findings of a lint a file had in the last trial than at the start. */
  long fewer(RepoPath file, String lint) {
    Predicate<Diagnostic> same =
        diagnostic ->
            diagnostic.file().equals(file)
                && diagnostic.code().replace(Rule.CLIPPY, "").equals(lint);
    return linted.stream().filter(same).count() - lastLinted.stream().filter(same).count();
  }

  /**
   * In the strict form, the warnings of the last trial. They are judged once, since no one
   * candidate is to blame.
   */
  Optional<String> denied() {
    return options.denyWarnings() && !lastLinted.isEmpty()
        ? Optional.of(
            "warnings are denied, and "
                + Words.count(lastLinted.size(), "warning")
                + " would remain:\n"
                + quote(lastLinted))
        : Optional.empty();
  }

  private Optional<String> compile(Cargo cargo) {
    return log.stage(Stage.CHECK, () -> judge("cargo check", builds(cargo::check), checked))
        .or(
            () ->
                log.stage(
                    Stage.CLIPPY,
                    () -> {
                      List<Cargo.Build> builds = builds(cargo::clippy);
                      lastLinted = diagnostics(builds);
                      return judge("cargo clippy", builds, linted);
                    }));
  }

  private Optional<String> behave(Cargo cargo, Runner forEvals) {
    Optional<String> tests =
        !options.test()
            ? Optional.empty()
            : log.stage(
                Stage.TESTS,
                () ->
                    units.stream()
                        .map(cargo::test)
                        .peek(log::ran)
                        .filter(run -> !run.succeeded())
                        .findFirst()
                        .map(
                            run ->
                                "cargo test: "
                                    + run.outcome()
                                    + "\n"
                                    + Run.tail(run.out().isBlank() ? run.err() : run.out())));
    return tests.or(
        () ->
            options.evals().isEmpty()
                ? Optional.empty()
                : log.stage(
                    Stage.EVALS,
                    () ->
                        options.evals().stream()
                            .map(eval -> eval.run(forEvals, cargo.root()))
                            .peek(result -> log.ran(result.run()))
                            .flatMap(
                                result ->
                                    result
                                        .failure()
                                        .map(
                                            why ->
                                                ("the eval `"
                                                        + result.eval().name()
                                                        + "` fails: "
                                                        + why
                                                        + "\n"
                                                        + Run.tail(result.run().err()))
                                                    .strip())
                                        .stream())
                            .findFirst()));
  }

  private static Optional<String> judge(
      String command, List<Cargo.Build> builds, List<Diagnostic> before) {
    List<Diagnostic> introduced = Diagnostic.introduced(before, diagnostics(builds));
    Optional<Run> failed =
        builds.stream().map(Cargo.Build::run).filter(run -> !run.succeeded()).findFirst();
    if (!introduced.isEmpty() && failed.filter(Run::timedOut).isEmpty()) {
      return Optional.of(
          command
              + " reports "
              + Words.count(introduced.size(), "new diagnostic")
              + ":\n"
              + quote(introduced));
    }
    return failed.map(run -> command + ": " + run.outcome() + "\n" + Run.tail(run.err()));
  }

  private List<Diagnostic> requireBuild(Function<Cargo.Unit, Cargo.Build> build) {
    List<Cargo.Build> builds = firstBuilds(build);
    builds.stream().filter(done -> !done.run().succeeded()).findFirst().ifPresent(Gates::refuse);
    return diagnostics(builds);
  }

  /** Builds untouched source. Benchmarks that do not compile even so are left out from here on. */
  private List<Cargo.Build> firstBuilds(Function<Cargo.Unit, Cargo.Build> build) {
    List<Cargo.Build> builds = builds(build);
    if (builds.stream().noneMatch(Cargo.Build::failsInBenchesAlone)) {
      return builds;
    }
    units =
        IntStream.range(0, units.size())
            .mapToObj(
                at ->
                    builds.get(at).failsInBenchesAlone()
                        ? units.get(at).withoutBenches()
                        : units.get(at))
            .toList();
    return builds(build);
  }

  private static void refuse(Cargo.Build build) {
    if (build.run().timedOut()) {
      throw DrossException.refusal(
          "timed_out",
          "`cargo " + build.run().command().get(1) + "` timed out before any change was tried",
          "allow more with --timeout SECONDS; nothing was changed");
    }
    List<Diagnostic> errors = build.diagnostics().stream().filter(Diagnostic::isError).toList();
    throw DrossException.refusal(
        "does_not_compile",
        "the project does not compile as it is:\n"
            + (errors.isEmpty() ? Run.tail(build.run().err()) : quote(errors)),
        "make `cargo check --all-targets` pass first; nothing was changed");
  }

  private List<Cargo.Build> builds(Function<Cargo.Unit, Cargo.Build> build) {
    List<Cargo.Build> builds = units.stream().map(build).toList();
    builds.forEach(done -> log.ran(done.run()));
    return builds;
  }

  private static List<Diagnostic> diagnostics(List<Cargo.Build> builds) {
    return builds.stream().flatMap(build -> build.diagnostics().stream()).toList();
  }

  private static String quote(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .limit(SHOWN)
        .map(Diagnostic::rendered)
        .collect(joining())
        .stripTrailing();
  }
}

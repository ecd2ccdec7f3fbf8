package dev.dross.engine.change.gate;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Stage;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ProcessLock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The builds that a change must pass, each compared with the same build before it. */
public final class Gates {

  private final Scratch scratch;
  private final GateOptions options;
  private final Runner runner;
  private final AuditLog log;
  private final Cargo inScratch;
  private final OtherFeatures otherFeatures;
  private List<Cargo.Unit> units = List.of();
  private final Map<RepoPath, List<Cargo.Member>> workspaces = new HashMap<>();
  private List<RepoPath> edited = List.of();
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
    this.otherFeatures = new OtherFeatures(inScratch, log::ran);
  }

  /** What Clippy can fix by itself in the packages of these files. It runs in the scratch copy. */
  public static List<Diagnostic> suggestions(
      Scratch scratch, List<RepoPath> files, GateOptions options, Runner runner) {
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
    } catch (DrossException e) {
      throw scratch.explain(e);
    }
  }

  /** Brings the scratch copy up to date, and finds the packages that these files concern. */
  void prepare(Collection<RepoPath> files) {
    units = scratch.prepare(inScratch, files, log::ran);
    inScratch.requireTools();
  }

  /**
   * As {@link #prepare}, for files that are to be edited: it adds every other package that compiles
   * one of them. Gives the files that no build can vouch for, each with the reason.
   */
  Map<RepoPath, String> prepareToEdit(List<RepoPath> files) {
    prepare(files);
    Set<Path> gated =
        units.stream()
            .flatMap(unit -> members(unit).stream())
            .map(Cargo.Member::folder)
            .collect(Collectors.toSet());
    SharedFiles shared = SharedFiles.of(files, gated, inScratch, log::ran);
    edited = Stream.concat(files.stream(), shared.manifests().stream()).toList();
    if (!shared.manifests().isEmpty()) {
      prepare(edited);
    }
    return shared.unvouched();
  }

  /** What the gates left out, or saw only in part. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(otherFeatures.warnings());
    if (!units.stream().allMatch(Cargo.Unit::benches)) {
      warnings.addFirst("the benchmarks do not compile as they are, so the gates left them out");
    }
    return warnings;
  }

  private List<Cargo.Member> members(Cargo.Unit unit) {
    return workspaces
        .computeIfAbsent(
            unit.workspace(),
            folder ->
                inScratch.workspaceAt(scratch.copy().resolve(folder.value()), _ -> {}).getValue())
        .stream()
        .filter(member -> unit.packages().contains(member.name()))
        .toList();
  }

  private boolean isEdited(Cargo.Member member) {
    return edited.stream()
        .anyMatch(file -> scratch.copy().resolve(file.value()).startsWith(member.folder()));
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
    probed.stream().filter(build -> build.run().timedOut()).findFirst().ifPresent(Builds::refuse);
    // The probes add no diagnostic, but an error should be quoted without them.
    checked =
        probed.stream().allMatch(build -> build.run().succeeded())
            ? Builds.diagnostics(probed)
            : requireBuild(inScratch::check);
    linted = requireBuild(inScratch::clippy);
    if (options.otherFeatures()) {
      units.forEach(unit -> otherFeatures.baseline(unit, members(unit), this::isEdited));
    }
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
    Optional<String> failure = compile(inScratch, otherFeatures::failure);
    if (failure.isPresent()) {
      return failure;
    }
    failure = behave(inScratch);
    if (failure.isPresent() && !behaviourShown) {
      scratch.show(Map.of());
      log.about(List.of(), false);
      behave(inScratch)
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
    return compile(real, Optional::empty).or(() -> behave(real));
  }

  /** How many fewer findings of a lint a file had in the last trial than at the start. */
  long fewer(RepoPath file, String lint) {
    Predicate<Diagnostic> same =
        diagnostic -> diagnostic.file().equals(file) && diagnostic.isOf(lint);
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
                + Builds.quote(lastLinted))
        : Optional.empty();
  }

  private Optional<String> compile(Cargo cargo, Supplier<Optional<String>> moreChecks) {
    return log.stage(
            Stage.CHECK,
            () -> Builds.judge("cargo check", builds(cargo::check), checked).or(moreChecks))
        .or(
            () ->
                log.stage(
                    Stage.CLIPPY,
                    () -> {
                      List<Cargo.Build> builds = builds(cargo::clippy);
                      lastLinted = Builds.diagnostics(builds);
                      return Builds.judge("cargo clippy", builds, linted);
                    }));
  }

  private Optional<String> behave(Cargo cargo) {
    Optional<String> tests =
        !options.test()
            ? Optional.empty()
            : log.stage(
                Stage.TESTS,
                () ->
                    units.stream()
                        .map(unit -> scratch.test(cargo, unit))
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
                            .map(eval -> scratch.eval(cargo, eval))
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

  private List<Diagnostic> requireBuild(Function<Cargo.Unit, Cargo.Build> build) {
    List<Cargo.Build> builds = firstBuilds(build);
    builds.stream().filter(done -> !done.run().succeeded()).findFirst().ifPresent(Builds::refuse);
    return Builds.diagnostics(builds);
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

  private List<Cargo.Build> builds(Function<Cargo.Unit, Cargo.Build> build) {
    List<Cargo.Build> builds = units.stream().map(build).toList();
    builds.forEach(done -> log.ran(done.run()));
    return builds;
  }
}

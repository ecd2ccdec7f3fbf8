package dev.dross.engine.change;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.ClippyGroups;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.scratch.Scratch;
import dev.dross.engine.check.Foreign;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ProcessLock;
import java.util.List;
import java.util.stream.Stream;

/** The real Clippy, run in the scratch copy so that it leaves nothing in the project. */
public final class Clippy {
  private Clippy() {}

  /**
   * What it says of the packages under the project's paths. It is told those {@code levels} that it
   * knows.
   */
  public static Foreign lint(
      Assessor assessor, LevelTable levels, GateOptions options, Runner runner) {
    Project project = assessor.project();
    List<RepoPath> files = assessor.link(assessor.scan()).filesToBuild(project::reports);
    List<String> flags =
        levels.entries().stream()
            .flatMap(
                entry -> {
                  boolean isCategory =
                      entry.name().equals("all")
                          || Category.named(entry.name())
                              .filter(category -> category != Category.SECURITY)
                              .isPresent();
                  // Only what is off needs turning on. Denying there would keep a crate's
                  // dependents from being checked.
                  return entry.level() != Level.ALLOW
                          && (isCategory || entry.name().startsWith(Rule.CLIPPY))
                      ? Stream.of("-W", (isCategory ? Rule.CLIPPY : "") + entry.name())
                      : Stream.empty();
                })
            .toList();
    Scratch scratch = new Scratch(project.root(), runner.environment());
    try (ProcessLock _ = scratch.lock()) {
      Cargo cargo = scratch.cargo(scratch.copy(), options, runner);
      List<Cargo.Unit> units = scratch.prepare(cargo, files, _ -> {});
      cargo.requireTools();
      if (units.isEmpty()) {
        throw DrossException.input(
            "no_package",
            "Clippy needs a Cargo package, and there is none here",
            "run it without --clippy");
      }
      List<Diagnostic> found =
          units.stream().flatMap(unit -> diagnostics(cargo, unit, flags).stream()).toList();
      found.stream()
          .filter(Diagnostic::isError)
          .map(Diagnostic::rendered)
          .forEach(scratch::refuseIfLacking);
      return new Foreign(found, ClippyGroups.read(cargo.runner(), scratch.copy()));
    } catch (DrossException e) {
      throw scratch.explain(e);
    }
  }

  private static List<Diagnostic> diagnostics(Cargo cargo, Cargo.Unit unit, List<String> flags) {
    Cargo.Build build = cargo.lint(unit, flags);
    if (build.failsInBenchesAlone() && unit.benches()) {
      return diagnostics(cargo, unit.withoutBenches(), flags);
    }
    if (build.run().timedOut()
        || (!build.run().succeeded()
            && build.diagnostics().stream().noneMatch(Diagnostic::isError))) {
      throw DrossException.refusal(
          "does_not_compile",
          "cargo clippy: " + build.run().outcome() + "\n" + Run.tail(build.run().err()),
          "make `cargo clippy --all-targets` run first");
    }
    if (build.run().succeeded()) {
      return build.diagnostics();
    }
    // A denied lint keeps a crate's dependents from being checked. With levels capped they are, and
    // what is new there is added.
    List<Diagnostic> first = build.diagnostics();
    List<Diagnostic> capped =
        cargo
            .lint(unit, Stream.concat(flags.stream(), Stream.of("--cap-lints", "warn")).toList())
            .diagnostics();
    return Stream.concat(
            first.stream(),
            capped.stream()
                .filter(
                    found ->
                        first.stream()
                            .noneMatch(
                                old ->
                                    old.code().equals(found.code())
                                        && old.file().equals(found.file())
                                        && old.region().equals(found.region()))))
        .toList();
  }
}

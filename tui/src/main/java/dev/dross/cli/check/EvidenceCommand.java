package dev.dross.cli.check;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.BuildFlags;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.change.Measurement;
import dev.dross.engine.evidence.Evidence;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Measuring;
import dev.dross.engine.session.Session;
import dev.dross.serve.Effect;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "It runs the tests, and the evals if there are any, in a scratch copy. It exits 1 if a check fails, and 3 if a tool that was asked for is missing.",
    footer = {
      "  dross evidence",
      "  dross evidence --include-coverage --include-mutation --timeout 3600",
      "  dross evidence --lcov lcov.info"
    })
@CommandEffects(effect = Effect.COMPILES, prints = "evidence", saves = ".dross/evidence/")
public final class EvidenceCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(names = "--include-coverage", order = 1, description = "Run cargo-llvm-cov.")
  private boolean coverage;

  @Option(
      names = "--lcov",
      paramLabel = "FILE",
      order = 2,
      description = "Read this coverage report instead.")
  private @Nullable Path lcov;

  @Option(names = "--include-mutation", order = 3, description = "Run cargo-mutants.")
  private boolean mutation;

  @Option(
      names = "--include-semver",
      order = 4,
      description = "Run cargo-semver-checks against the published version.")
  private boolean semver;

  @Option(
      names = "--semver-baseline",
      paramLabel = "REV",
      order = 5,
      description = "Run it against this revision instead.")
  private @Nullable String baseline;

  @Option(
      names = "--eval-spec",
      paramLabel = "FILE",
      order = 6,
      description = "Default: .dross/evals.json, if it exists.")
  private @Nullable Path evals;

  @Mixin private BuildFlags build = new BuildFlags();

  @Override
  public int run(Output output) {
    Session session = scope.session(output.shell);
    Path folder = output.shell.folder();
    Measurement.Request request =
        new Measurement.Request(
            build.options(session.root()),
            Optional.ofNullable(evals).map(folder::resolve),
            coverage,
            Optional.ofNullable(lcov).map(folder::resolve),
            mutation,
            semver || baseline != null,
            Optional.ofNullable(baseline));
    Answer<Evidence> answer = output.ask(session, asked -> Measuring.evidence(asked, request));
    output.print(answer, EvidenceCommand::print);
    List<Evidence.Check> checks = answer.value().checks();
    List<Evidence.Check> missing =
        checks.stream().filter(check -> check.outcome() == Evidence.Outcome.MISSING).toList();
    if (output.json) {
      missing.forEach(check -> output.warn(check.detail()));
    }
    if (!missing.isEmpty()) {
      return 3;
    }
    return checks.stream().anyMatch(check -> check.outcome() == Evidence.Outcome.FAILED) ? 1 : 0;
  }

  private static void print(Evidence evidence, Printer out) {
    for (Evidence.Check check : evidence.checks()) {
      Ink ink =
          check.outcome() == Evidence.Outcome.PASSED
              ? Ink.GREEN
              : check.outcome() == Evidence.Outcome.FAILED ? Ink.RED : Ink.YELLOW;
      out.line(
          Words.format("%-10s", check.name()),
          ink.of(Words.format("%-14s", check.outcome().id())),
          check.detail().replace("\n", "\n    "));
    }
    out.line(
        Ink.BOLD.of("Grade: " + evidence.grade().id()),
        ", which unlocks ",
        evidence.grade().unlocks());
    out.line(Ink.DIM.of("The record is " + evidence.artifact()));
  }
}

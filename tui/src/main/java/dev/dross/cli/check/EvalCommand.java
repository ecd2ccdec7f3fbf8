package dev.dross.cli.check;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.optimize.AgentChoice;
import dev.dross.cli.optimize.AgentInputs;
import dev.dross.cli.optimize.AgentText;
import dev.dross.cli.options.ProjectArgument;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.change.Eval;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Measuring;
import dev.dross.engine.session.Optimizing;
import dev.dross.engine.session.Progress;
import dev.dross.engine.session.Session;
import dev.dross.serve.Effect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Each eval has a command, and may have: name, cwd, exit, stdout, stdout_contains, stderr_contains, timeout_seconds. It exits 1 if any fails. Given the name of a registered agent, it scores that on its dataset, and exits 1 if a run gives no output.",
    footer = {
      "  dross eval",
      "  dross eval support --dataset samples.csv",
      "  dross eval --spec smoke.json",
      "  # {\"evals\": [{\"command\": \"cargo run -q -- 2 3\", \"stdout\": \"5\"}]}"
    })
@CommandEffects(
    effect = Effect.COMPILES,
    prints = {"eval", "agent-eval"})
public final class EvalCommand implements Action {
  @Mixin private ProjectArgument place = new ProjectArgument();

  @Option(names = "--spec", paramLabel = "FILE", description = "Default: .dross/evals.json")
  private @Nullable Path spec;

  @Mixin private AgentChoice agent = new AgentChoice();
  @Mixin private AgentInputs inputs = new AgentInputs();

  record Row(String name, boolean passed, int exit, double seconds, String reason) {
    static Row of(Eval.Result result) {
      return new Row(
          result.eval().name(),
          result.failure().isEmpty(),
          result.run().exit(),
          result.run().time().toMillis() / 1000.0,
          result.failure().orElse(""));
    }
  }

  public record Results(String schema, boolean passed, List<Row> results) {
    static Results of(List<Eval.Result> results) {
      List<Row> rows = results.stream().map(Row::of).toList();
      return new Results("dross.eval/1", rows.stream().allMatch(Row::passed), rows);
    }
  }

  @Override
  public int run(Output output) {
    Optional<String> name =
        inputs.areGiven()
            ? place.typed().stream().findFirst().map(Path::toString)
            : agent.in(
                place.typed(),
                output,
                _ ->
                    spec == null
                        && !Files.exists(Eval.usualFile(place.session(output.shell).root())));
    if (name.isPresent() ? spec != null : inputs.areGiven()) {
      throw DrossException.input(
          "usage",
          "--spec is for a project, and --dataset and --policies need the name of an agent",
          "for the agents, run: dross register --list");
    }
    return name.map(own -> scoreAgent(own, output)).orElseGet(() -> runEvals(output));
  }

  private int scoreAgent(String name, Output output) {
    Answer<Optimizing.Evaluation> answer =
        output.ask(
            output.shell.session(),
            session -> Optimizing.eval(session, name, inputs.in(output.shell)));
    output.print(answer, AgentText::print);
    return answer.value().failures() == 0 ? 0 : 1;
  }

  private int runEvals(Output output) {
    Session session =
        place
            .session(output.shell)
            .reportingTo(
                progress -> {
                  if (!output.json && progress instanceof Progress.Evaluated(Eval.Result result)) {
                    print(result, output.out);
                    output.flush();
                  }
                });
    Answer<Results> answer =
        output
            .warnOf(
                Measuring.evals(
                    session, Optional.ofNullable(spec).map(output.shell.folder()::resolve)))
            .map(Results::of);
    // As text, each was printed when it ended.
    output.print(answer, (_, _) -> {});
    return answer.value().passed() ? 0 : 1;
  }

  private static void print(Eval.Result result, Printer out) {
    Row row = Row.of(result);
    out.line(
        row.passed() ? Ink.GREEN.of("passed  ") : Ink.RED.of("FAILED  "),
        row.name(),
        Ink.DIM.of(Words.format("  %.1f s", row.seconds())),
        row.passed() ? "" : ": " + row.reason());
    if (!row.passed()) {
      Run.tail(result.run().out() + result.run().err())
          .lines()
          .forEach(line -> out.line("    ", line));
    }
  }
}

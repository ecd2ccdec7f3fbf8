package dev.dross.cli.check;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ProjectArgument;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.change.Eval;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Measuring;
import dev.dross.engine.session.Progress;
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
        "Each eval has a command, and may have: name, cwd, exit, stdout, stdout_contains, stderr_contains, timeout_seconds. It exits 1 if any fails.",
    footer = {
      "  dross eval",
      "  dross eval --spec smoke.json",
      "  # {\"evals\": [{\"command\": \"cargo run -q -- 2 3\", \"stdout\": \"5\"}]}"
    })
@CommandEffects(effect = Effect.COMPILES, prints = "eval")
public final class EvalCommand implements Action {
  @Mixin private ProjectArgument place = new ProjectArgument();

  @Option(names = "--spec", paramLabel = "FILE", description = "Default: .dross/evals.json")
  private @Nullable Path spec;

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

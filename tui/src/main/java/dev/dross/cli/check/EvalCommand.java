package dev.dross.cli.check;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.change.ApplyOptions;
import dev.dross.cli.options.ProjectArgument;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.change.Eval;
import dev.dross.serve.Effect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  record Row(String name, boolean passed, int exit, double seconds, String reason) {}

  public record Results(String schema, boolean passed, List<Row> results) {}

  @Override
  public int run(Output output) {
    Path root = place.project(output.shell).root();
    ApplyOptions.recover(root, output);
    List<Row> rows = new ArrayList<>();
    for (Eval eval :
        Eval.read(spec == null ? Eval.usualFile(root) : output.shell.folder().resolve(spec))) {
      Eval.Result result = eval.run(output.shell.runner(), root);
      Row row =
          new Row(
              eval.name(),
              result.failure().isEmpty(),
              result.run().exit(),
              result.run().time().toMillis() / 1000.0,
              result.failure().orElse(""));
      rows.add(row);
      if (!output.json) {
        output.out.line(
            row.passed() ? Ink.GREEN.of("passed  ") : Ink.RED.of("FAILED  "),
            row.name(),
            Ink.DIM.of(Words.format("  %.1f s", row.seconds())),
            row.passed() ? "" : ": " + row.reason());
        (row.passed() ? "" : Run.tail(result.run().out() + result.run().err()))
            .lines()
            .forEach(line -> output.out.line("    ", line));
        output.flush();
      }
    }
    boolean passed = rows.stream().allMatch(Row::passed);
    if (output.json) {
      output.document(new Results("dross.eval/1", passed, rows));
    }
    return passed ? 0 : 1;
  }
}

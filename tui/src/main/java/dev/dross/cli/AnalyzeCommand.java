package dev.dross.cli;

import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.store.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Prints JSON when piped, and a short summary on a terminal.",
    footer = {
      "  dross analyze",
      "  dross analyze crates/core > before.json",
      "  dross analyze --agent --top 5"
    })
@Does(prints = "snapshot")
final class AnalyzeCommand implements Action {
  @Mixin private Scope scope = new Scope();
  @Mixin private SocketOption socket = new SocketOption();

  @Option(
      names = "--agent",
      description = "Compact JSON on one line: the totals and the worst hotspots.")
  private boolean agent;

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = Count.class,
      description = "The hotspots to show with --agent or in the summary. Default: 10.")
  private int top = 10;

  @Override
  public int run(Output output) {
    return socket.forward("analyze", output).orElseGet(() -> print(output));
  }

  private int print(Output output) {
    output.json |= agent;
    Assessment assessment = scope.assess(output);
    if (agent) {
      output.out.json(Json.compact(Snapshot.compact(assessment, top)));
    } else if (output.json || !output.shell.isTerminal().test(1)) {
      output.document(Snapshot.of(assessment));
    } else {
      LossReport report = new LossReport(assessment, output.out);
      report.headline();
      report.dimensions();
      output.out.line();
      report.ranking(assessment.hotspots(), top);
    }
    return 0;
  }
}

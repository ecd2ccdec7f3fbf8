package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ExactOption;
import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.options.SocketOption;
import dev.dross.cli.output.Output;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Assessing;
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
@CommandEffects(prints = "snapshot")
public final class AnalyzeCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private SocketOption socket = new SocketOption();
  @Mixin private ExactOption exact = new ExactOption();

  @Option(
      names = "--agent",
      description = "Compact JSON on one line: the totals and the worst hotspots.")
  private boolean agent;

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "The hotspots to show with --agent or in the summary. Default: 10.")
  private int top = 10;

  @Override
  public int run(Output output) {
    return exact.isOn()
        ? print(output)
        : socket.forward("analyze", output).orElseGet(() -> print(output));
  }

  private int print(Output output) {
    output.json |= agent;
    Answer<Assessment> answer =
        output.ask(
            scope.session(output.shell),
            session -> Assessing.workTree(session, exact.options(session.root())));
    Assessment assessment = answer.value();
    if (agent) {
      output.out.json(
          Json.compact(Snapshot.compact(assessment, top).withWarnings(answer.fileWarnings())));
    } else if (output.json || !output.shell.isTerminal().test(1)) {
      output.document(Snapshot.of(assessment).withWarnings(answer.fileWarnings()));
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

package dev.dross.cli.change;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.change.Report;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Applying;
import dev.dross.engine.session.Extracting;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.serve.Effect;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "It prints the diff, which has compiled in a scratch copy, and the change in loss. If the lines cannot become a function and behave the same, it says why and exits 1.",
    footer = {
      "  dross extract src/import/csv.rs:40:75",
      "  dross extract src/main.rs:12:30 --name load_settings --test --apply"
    })
@CommandEffects(
    effect = Effect.COMPILES,
    prints = "extract",
    saves = {".dross/plans/", ".dross/audit/", ".dross/journal/"})
public final class ExtractCommand implements Action {
  @Parameters(paramLabel = "FILE:START:END", description = "Whole statements, or one expression.")
  private String range = "";

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The new function's name. Default: one that the code suggests.")
  private String name = "";

  @Option(
      names = "--apply",
      order = 40,
      description = "Land it if it passes the gates. Without this, nothing is changed.")
  private boolean apply;

  @Mixin private GateFlags gates = new GateFlags();

  @Override
  public int run(Output output) {
    Path folder = output.shell.folder().toAbsolutePath();
    Extracting.Lines lines = Extracting.Lines.parse(range, folder);
    Path root = Project.locate(List.of(lines.file())).root();
    Session session =
        new Session(
            new Assessor(Project.locate(List.of(root)), Optional.empty()),
            output.shell.environment());
    Applying.Terms terms = new Applying.Terms(gates.options(root, output.shell), apply);
    Answer<Extracting.Extracted> answer =
        output.ask(session, asked -> Extracting.extract(asked, lines, name, terms));
    output.print(answer, ExtractCommand::print);
    Report applied = answer.value().applied();
    return applied == null || applied.status().isGood() ? 0 : 1;
  }

  private static void print(Extracting.Extracted result, Printer out) {
    PlanCommand.printDiff(result.candidate().diff(), out);
    out.line(
        Ink.BOLD.of(result.candidate().summary()),
        ": loss " + Words.change(result.lossBefore(), "->", result.lossAfter()));
    if (result.applied() == null) {
      out.line("It compiles. Nothing was changed. To land it, add --apply.");
    } else {
      ApplyOptions.print(result.applied(), true, out);
    }
  }
}

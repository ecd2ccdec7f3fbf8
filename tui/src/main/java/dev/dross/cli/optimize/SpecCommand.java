package dev.dross.cli.optimize;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.engine.session.Agents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "It writes policies.md, eval_spec.json and dataset.json into .dross/agents/NAME/, and overwrites nothing.",
    footer = "  dross spec support")
@CommandEffects(prints = "spec", saves = ".dross/agents/")
public final class SpecCommand implements Action {
  @Parameters(paramLabel = "NAME", description = "A registered agent.")
  private String name = "";

  @Override
  public int run(Output output) {
    output.print(
        output.ask(output.shell.session(), session -> Agents.spec(session, name)),
        (files, out) -> {
          files.written().forEach(file -> out.line("Wrote ", file));
          files.kept().forEach(file -> out.line("Kept ", file, ", which was there"));
          out.line(Ink.DIM.of("Add your rules and samples, and then run: dross eval " + name));
        });
    return 0;
  }
}

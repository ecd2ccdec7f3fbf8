package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.BuildFlags;
import dev.dross.cli.output.Output;
import dev.dross.engine.session.Inspecting;
import dev.dross.serve.Effect;
import dev.dross.skelebuild.session.Browsing;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "It compiles the function's package in the scratch copy. Closures and async blocks follow their function.",
    footer = {"  dross mir Book::merge", "  dross mir read_statement --dot | dot -Tsvg > flow.svg"})
@CommandEffects(effect = Effect.COMPILES, prints = "mir")
public final class MirCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "ITEM",
      description = "A function's path, or the end of one.")
  private String item = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATH",
      description = "A workspace, crate, folder or file. Default: .")
  private Path path = Path.of(".");

  @Option(names = "--dot", description = "Print the control-flow graph, for Graphviz.")
  private boolean dot;

  @Mixin private BuildFlags build = new BuildFlags();

  @Override
  public int run(Output output) {
    output.print(
        output.ask(
            output.shell.sessionAt(path),
            session ->
                Inspecting.mir(
                    session, Browsing.pathOf(session, item), build.options(session.root()))),
        dot ? MirGraph::print : MirText::print);
    return 0;
  }
}

package dev.dross.cli.automate;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.catalogue.Version;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Output;
import dev.dross.serve.Effect;
import dev.dross.serve.McpAdapter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "It ends when the client closes stdin. Changing source needs `apply` and `confirm_mutation`, and no request can reach outside the root.",
    footer = "  dross mcp --stdio")
@CommandEffects(
    effect = Effect.CHANGES_SOURCE,
    saves = {".dross/plans/", ".dross/audit/", ".dross/journal/", ".dross/documents/"})
public final class McpCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();

  @SuppressWarnings("UnusedVariable")
  @Option(
      names = "--stdio",
      description = "Speak on stdin and stdout, which is the only transport.")
  private boolean stdio;

  @Override
  public int run(Output output) throws InterruptedException {
    McpAdapter.serve(
        scope.assessor(output.shell),
        output.shell.environment(),
        Version.number(),
        output.shell.in(),
        output.shell.out());
    return 0;
  }
}

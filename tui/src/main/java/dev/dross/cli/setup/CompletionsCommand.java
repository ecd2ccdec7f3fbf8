package dev.dross.cli.setup;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.automate.Contract;
import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.catalogue.Commands;
import dev.dross.cli.catalogue.JsonKinds;
import dev.dross.cli.output.Output;
import dev.dross.engine.Words;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    footer = {
      "  dross completions bash > ~/.local/share/bash-completion/completions/dross",
      "  echo 'source <(dross completions zsh)' >> ~/.zshrc",
      "  dross completions fish > ~/.config/fish/completions/dross.fish"
    })
@CommandEffects(prints = "completions")
public final class CompletionsCommand implements Action {
  private enum Dialect {
    BASH,
    ZSH,
    FISH
  }

  @Parameters(paramLabel = "SHELL", description = "bash, zsh or fish.")
  private Dialect shell = Dialect.BASH;

  public record Script(String schema, String text) {}

  @Override
  public int run(Output output) {
    CommandLine tree = Commands.tree(output);
    // picocli's script serves both bash and zsh.
    String text = shell == Dialect.FISH ? fish(tree) : AutoComplete.bash("dross", tree);
    return output.show(new Script(JsonKinds.id("completions"), text), out -> out.raw(text));
  }

  private static String fish(CommandLine tree) {
    StringBuilder script = new StringBuilder();
    tree.getSubcommands()
        .forEach(
            (name, command) -> {
              String within = "__fish_seen_subcommand_from " + name;
              describe("__fish_use_subcommand", within, command, script);
              String open =
                  within
                      + "; and not __fish_seen_subcommand_from "
                      + String.join(" ", command.getSubcommands().keySet());
              command
                  .getSubcommands()
                  .forEach(
                      (step, below) ->
                          describe(
                              open,
                              within + "; and __fish_seen_subcommand_from " + step,
                              below,
                              script));
            });
    return script.toString();
  }

  private static void describe(
      String offered, String within, CommandLine command, StringBuilder script) {
    script.append(
        Words.format(
            "complete -c dross -n %s -a %s -d %s\n",
            quoted(offered),
            command.getCommandName(),
            quoted(command.getCommandSpec().usageMessage().header()[0])));
    for (Contract.Flag flag : Contract.flags(command.getCommandSpec())) {
      script
          .append("complete -c dross -n ")
          .append(quoted(within))
          .append(
              flag.names().stream()
                  .map(name -> name.replaceFirst("^--", " -l ").replaceFirst("^-", " -s "))
                  .collect(joining()))
          .append(flag.value().isEmpty() ? "" : " -r")
          .append(" -d ")
          .append(quoted(flag.description()))
          .append('\n');
    }
  }

  private static String quoted(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}

package dev.dross.cli.optimize;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.optimize.agent.Survey;
import dev.dross.engine.optimize.agent.Trace;
import dev.dross.engine.session.Agents;
import dev.dross.engine.session.Session;
import dev.dross.engine.store.Json;
import dev.dross.serve.Effect;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(
    description =
        "It finds the agent's entry point, prompts, tools and model settings, builds it in a scratch copy, and calls it once. Without a name it lists what is registered.",
    footer = {
      "  dross register support",
      "  dross register support crates/bot --entry bot::answer --input '\"Hi\"'",
      "  dross register --remove support"
    })
@CommandEffects(
    effect = Effect.COMPILES,
    prints = {"register", "agents"},
    saves = ".dross/agents/")
public final class RegisterCommand implements Action {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "NAME",
      description = "What the other commands will call it.")
  private @Nullable String name;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATH",
      description = "Its crate, or its file. Default: .")
  private @Nullable Path path;

  @Option(
      names = "--entry",
      paramLabel = "FUNCTION|FILE",
      description = "The function to call, or the binary's root file.")
  private @Nullable String entry;

  @Option(
      names = "--input",
      paramLabel = "JSON",
      description = "For the trial call. Default: a guess.")
  private @Nullable String input;

  @Option(names = "--list", description = "List the registered agents.")
  private boolean list;

  @Option(
      names = "--remove",
      description = "Forget the agent. Its dataset, policy and records stay.")
  private boolean remove;

  @Override
  public int run(Output output) {
    boolean describes = path != null || entry != null || input != null;
    if (name == null ? remove || describes : list || (remove && describes)) {
      throw DrossException.input(
          "usage",
          "these arguments do not go together",
          "give NAME [PATH] to register, --remove NAME, or --list");
    }
    Session here = output.shell.session();
    if (name != null && !remove) {
      String agent = name;
      Path folder = output.shell.folder().resolve(Objects.requireNonNullElse(path, Path.of(".")));
      Optional<JsonNode> trial = Optional.ofNullable(input).map(InvokeCommand::inputOf);
      output.print(
          output.ask(
              here,
              session ->
                  Agents.register(session, agent, folder, Optional.ofNullable(entry), trial)),
          RegisterCommand::print);
      return 0;
    }
    if (name != null) {
      Agents.remove(here, name);
    }
    Agents.Listing listing = Agents.list(here);
    return output.show(
        listing,
        out -> {
          if (remove) {
            out.line(
                "Removed "
                    + name
                    + ". Its dataset, policy and records are still in .dross/agents/"
                    + name);
          } else if (listing.agents().isEmpty()) {
            out.line("No agent is registered. Run: dross register NAME PATH");
          } else {
            listing
                .agents()
                .forEach(
                    agent -> out.line(agent.name(), "\t", agent.kind().id(), "\t", agent.entry()));
          }
        });
  }

  private static void print(Agents.Registered agent, Printer out) {
    out.line(
        Ink.BOLD.of("Registered " + agent.name()), ": ", agent.kind().id(), " ", agent.entry());
    print("prompt", agent.prompts(), out);
    print("tool", agent.tools(), out);
    print("setting", agent.settings(), out);
    if (agent.prompts().isEmpty()) {
      out.line("  No prompt was found. Put it in a constant whose name has PROMPT in it.");
    }
    Trace trial = agent.trial();
    out.line(
        "Trial call: ",
        AgentText.brief(Json.compact(trial.input())),
        " -> ",
        trial.output() == null
            ? Ink.RED.of(String.valueOf(trial.failure()))
            : AgentText.brief(Json.compact(trial.output())));
    if (trial.failure() != null) {
      Run.tail(trial.stderr()).lines().forEach(line -> out.line("    ", line));
    }
    out.line(Ink.DIM.of("For a starter policy and dataset, run: dross spec " + agent.name()));
  }

  private static void print(String kind, List<Survey.Found> all, Printer out) {
    all.forEach(
        found ->
            out.line(
                Words.format("  %-8s ", kind),
                found.name(),
                "  ",
                Ink.DIM.of(found.file() + ":" + found.line()),
                found.value().isEmpty() ? "" : "  " + AgentText.brief(found.value())));
  }
}

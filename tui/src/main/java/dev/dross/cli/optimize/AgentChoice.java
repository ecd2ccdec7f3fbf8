package dev.dross.cli.optimize;

import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.session.Agents;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import picocli.CommandLine.Option;

/** Decides whether the argument of a command that takes a path means an agent. */
public final class AgentChoice {
  @Option(
      names = "--agent",
      description = "The argument is a registered agent, even if a path has its name.")
  private boolean isAgent;

  /**
   * A path that exists keeps its meaning, unless {@code mustBeAgent} says of the name that it would
   * have none.
   */
  public Optional<String> in(List<Path> typed, Output output, Predicate<String> mustBeAgent) {
    if (typed.size() != 1) {
      if (isAgent) {
        throw DrossException.input(
            "usage", "--agent needs one name", "for the names, run: dross register --list");
      }
      return Optional.empty();
    }
    String name = typed.getFirst().toString();
    if (isAgent || !name.matches("\\w[\\w.-]*")) {
      return Optional.of(name).filter(_ -> isAgent);
    }
    if (!Agents.exists(output.shell.session(), name)) {
      return Optional.empty();
    }
    if (!Files.exists(output.shell.folder().resolve(name)) || mustBeAgent.test(name)) {
      return Optional.of(name);
    }
    output.warn(name + " is taken for a path; for the agent of that name, add --agent");
    return Optional.empty();
  }
}

package dev.dross.cli.optimize;

import dev.dross.cli.Shell;
import dev.dross.engine.session.Optimizing;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name an agent's samples and rules. */
public final class AgentInputs {
  @Option(
      names = "--dataset",
      paramLabel = "FILE",
      description = "An agent's samples, as JSON, JSON Lines or CSV. Default: its spec's.")
  private @Nullable Path dataset;

  @Option(
      names = "--policies",
      paramLabel = "FILE",
      description = "An agent's rules, as a Markdown list. Default: its spec's.")
  private @Nullable Path policies;

  public boolean areGiven() {
    return dataset != null || policies != null;
  }

  public Optimizing.Inputs in(Shell shell) {
    return new Optimizing.Inputs(
        Optional.ofNullable(dataset).map(shell.folder()::resolve),
        Optional.ofNullable(policies).map(shell.folder()::resolve));
  }
}

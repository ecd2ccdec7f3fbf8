package dev.dross.cli.options;

import dev.dross.cli.Shell;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Planner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that say where candidates come from. */
public final class PlanFlags {
  @Option(
      names = "--recipe",
      paramLabel = "NAME",
      split = ",",
      order = 50,
      description = "Only these recipes, even if they are off.")
  private List<String> recipes = new ArrayList<>();

  @Option(
      names = "--clippy",
      order = 51,
      description = "Add what Clippy can fix. This compiles the project.")
  private boolean clippy;

  @Option(
      names = "--patch",
      paramLabel = "FILE",
      order = 52,
      description = "Add a unified diff as a candidate.")
  private List<Path> patches = new ArrayList<>();

  @Option(
      names = "--tier",
      paramLabel = "N",
      order = 53,
      description =
          "With 2, allow tier 2 on lines that `dross evidence` found covered. Default: 1.")
  private int tier = 1;

  public Planner.Request request(GateOptions gates, Shell shell) {

    return new Planner.Request(
        recipes,
        clippy ? Optional.of(gates) : Optional.empty(),
        patches.stream().map(shell.folder()::resolve).toList(),
        tier);
  }
}

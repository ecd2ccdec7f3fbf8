package dev.dross.cli.options;

import dev.dross.engine.DrossException;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Structural;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that add structural candidates to a plan. */
public final class StructureFlags {
  @Option(
      names = "--structural",
      order = 54,
      description = "Also split, flatten, merge and remove functions. This compiles the project.")
  private boolean structural;

  @Option(
      names = "--top",
      paramLabel = "N",
      order = 55,
      converter = PositiveNumber.class,
      description = "With --structural, only the N worst functions.")
  private @Nullable Integer top;

  @Option(
      names = "--name",
      paramLabel = "OLD=NEW",
      order = 56,
      description =
          "With --structural, your own name for a helper. OLD is its name, or FILE:START:END for lines that have none.")
  private List<String> names = new ArrayList<>();

  public Planner.Request addTo(Planner.Request request, GateOptions build) {
    if (structural) {
      return request.with(
          new Structural(
              new Goal.Hotspots(top == null ? Integer.MAX_VALUE : top),
              build,
              Structural.names(names)));
    }
    if (top != null || !names.isEmpty()) {
      throw DrossException.input(
          "usage",
          (top != null ? "--top" : "--name") + " concerns structural candidates",
          "add --structural");
    }
    return request;
  }
}

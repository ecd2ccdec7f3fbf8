package dev.dross.cli.change;

import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.engine.DrossException;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Structural;
import dev.dross.serve.Effect;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "A pass that the time cuts short is rolled back: no check is ever skipped.",
    footer = {
      "  dross evolve --budget 10m",
      "  dross evolve --structural",
      "  dross evolve --budget 1h --tier 2 --min-evidence covered --apply"
    })
@CommandEffects(
    effect = Effect.COMPILES,
    prints = "autopilot",
    saves = {".dross/runs/", ".dross/plans/", ".dross/audit/", ".dross/journal/"})
public final class EvolveCommand extends AutopilotCommand {
  private static final Pattern PART = Pattern.compile("(\\d{1,5})(h|m|s)");

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      order = 1,
      description = "Such as 90s, 10m or 1h30m. Default: 10m.")
  private String budget = "10m";

  @Option(
      names = "--structural",
      order = 2,
      description =
          "Also split, flatten, merge and remove functions, with the tests as a gate. Without --apply, the result is saved as a patch.")
  private boolean structural;

  @Override
  Planner.Request widened(Planner.Request request, GateOptions options) {
    return structural
        ? request.with(new Structural(new Goal.Hotspots(Integer.MAX_VALUE), options))
        : request;
  }

  @Override
  Optional<Duration> budget() {
    if (!budget.matches("(\\d{1,5}[hms]){1,3}")) {
      throw DrossException.input(
          "usage", "`" + budget + "` is not a time", "give one like 90s, 10m or 1h30m");
    }
    return PART.matcher(budget)
        .results()
        .map(part -> Duration.parse("PT" + part.group()))
        .reduce(Duration::plus);
  }
}

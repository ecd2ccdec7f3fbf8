package dev.dross.cli.options;

import dev.dross.engine.change.GateOptions;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how cargo is run, over {@code [gates]} in the settings. */
public final class BuildFlags {
  @Option(names = "--features", paramLabel = "LIST", order = 63, description = "Passed to cargo.")
  private List<String> features = new ArrayList<>();

  @Option(names = "--all-features", order = 64, description = "Passed to cargo.")
  private boolean allFeatures;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      order = 65,
      converter = PositiveNumber.class,
      description = "For each cargo command. Default: 900.")
  private @Nullable Integer seconds;

  public GateOptions options(Path root) {
    GateOptions own = GateOptions.of(Settings.of(root));
    return new GateOptions(
        own.denyWarnings(),
        own.test(),
        Stream.concat(own.features().stream(), features.stream()).toList(),
        allFeatures || own.allFeatures(),
        List.of(),
        seconds == null ? own.limit() : Duration.ofSeconds(seconds),
        own.otherFeatures());
  }
}

package dev.dross.cli;

import dev.dross.engine.change.Eval;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make the gates stricter than {@code [gates]} in the settings. */
final class GateFlags {
  @Option(names = "--test", order = 60, description = "Also run cargo test.")
  private boolean test;

  @Option(
      names = "--eval-spec",
      paramLabel = "FILE",
      order = 61,
      description = "Also run these behaviour commands.")
  private @Nullable Path evals;

  @Option(
      names = "--deny-warnings",
      order = 62,
      description = "Fail on any warning, not only on new ones.")
  private boolean denyWarnings;

  @Option(names = "--features", paramLabel = "LIST", order = 63, description = "Passed to cargo.")
  private List<String> features = new ArrayList<>();

  @Option(names = "--all-features", order = 64, description = "Passed to cargo.")
  private boolean allFeatures;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      order = 65,
      converter = Count.class,
      description = "For each cargo command. Default: 900.")
  private @Nullable Integer seconds;

  GateOptions options(Path root, Shell shell) {
    GateOptions own = GateOptions.of(Settings.of(root));
    return new GateOptions(
        denyWarnings || own.denyWarnings(),
        test || own.test(),
        Stream.concat(own.features().stream(), features.stream()).toList(),
        allFeatures || own.allFeatures(),
        evals == null ? List.of() : Eval.read(shell.folder().resolve(evals)),
        seconds == null ? own.limit() : Duration.ofSeconds(seconds));
  }
}

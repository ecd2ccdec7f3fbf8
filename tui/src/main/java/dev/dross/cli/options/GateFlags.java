package dev.dross.cli.options;

import dev.dross.cli.Shell;
import dev.dross.engine.change.Eval;
import dev.dross.engine.change.GateOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make the gates stricter than {@code [gates]} in the settings. */
public final class GateFlags {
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

  @Mixin private BuildFlags build = new BuildFlags();

  public GateOptions options(Path root, Shell shell) {
    return build
        .options(root)
        .stricter(
            denyWarnings,
            test,
            evals == null ? List.of() : Eval.read(shell.folder().resolve(evals)));
  }
}

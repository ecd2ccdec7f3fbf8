package dev.dross.cli.options;

import dev.dross.engine.change.GateOptions;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The option that has the compiler say which calls there are. */
public final class ExactOption {
  @Option(
      names = "--exact",
      order = 62,
      description = "Take the calls from the compiler. This compiles the project.")
  private boolean exact;

  @Mixin private BuildFlags build = new BuildFlags();

  public boolean isOn() {
    return exact;
  }

  /** How to compile; empty if nothing is to be compiled. */
  public Optional<GateOptions> options(Path root) {
    return exact ? Optional.of(build.options(root)) : Optional.empty();
  }
}

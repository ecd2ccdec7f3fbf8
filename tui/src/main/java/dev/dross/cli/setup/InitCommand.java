package dev.dross.cli.setup;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.options.ProjectArgument;
import dev.dross.cli.output.Output;
import dev.dross.engine.brief.Setup;
import picocli.CommandLine.Mixin;

public final class InitCommand implements Action {
  @Mixin private ProjectArgument place = new ProjectArgument();

  @Override
  public int run(Output output) {
    Setup setup = Setup.in(place.project(output.shell));
    return output.show(
        setup,
        out -> {
          setup.written().forEach(file -> out.line("Wrote ", file));
          setup.kept().forEach(file -> out.line("Kept ", file, " as it is"));
        });
  }
}

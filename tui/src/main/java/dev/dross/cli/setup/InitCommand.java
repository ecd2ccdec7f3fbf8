package dev.dross.cli.setup;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ProjectArgument;
import dev.dross.cli.output.Output;
import dev.dross.engine.brief.Setup;
import dev.dross.engine.session.SettingUp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "A file that exists is left as it is.", footer = "  dross init")
@CommandEffects(
    prints = "init",
    saves = {"dross.toml", ".dross/evals.json"})
public final class InitCommand implements Action {
  @Mixin private ProjectArgument place = new ProjectArgument();

  @Override
  public int run(Output output) {
    Setup setup = SettingUp.init(place.session(output.shell));
    return output.show(
        setup,
        out -> {
          setup.written().forEach(file -> out.line("Wrote ", file));
          setup.kept().forEach(file -> out.line("Kept ", file, " as it is"));
        });
  }
}

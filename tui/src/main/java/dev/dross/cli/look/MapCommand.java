package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Sections;
import dev.dross.engine.session.Briefing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(footer = {"  dross map", "  dross map crates/core --json"})
@CommandEffects(prints = "map")
public final class MapCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Override
  public int run(Output output) {
    output.print(
        output.ask(scope.session(output.shell), Briefing::map),
        (map, out) -> {
          OverviewText.print(map, out);
          Sections.next(map.next(), out);
        });
    return 0;
  }
}

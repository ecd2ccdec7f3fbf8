package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ExactOption;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.options.ScreenOptions;
import dev.dross.cli.options.SocketOption;
import dev.dross.cli.output.Output;
import dev.dross.engine.loss.Assessor;
import dev.dross.tui.review.ReviewScreen;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Press ? inside for the keys.",
    footer = {"  dross", "  dross explore crates/core --theme light"})
@CommandEffects
public final class ExploreCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private SocketOption socket = new SocketOption();
  @Mixin private ExactOption exact = new ExactOption();
  @Mixin private ScreenOptions screen = new ScreenOptions();

  @Override
  public int run(Output output) throws InterruptedException {
    Assessor assessor = scope.assessor(socket.seeded(output.shell));
    return screen.open(
        assessor,
        ReviewScreen.Options.usual(assessor.project().root()),
        exact.options(assessor.project().root()),
        output,
        "dross heatmap");
  }
}

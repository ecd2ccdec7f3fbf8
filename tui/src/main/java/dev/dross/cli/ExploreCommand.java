package dev.dross.cli;

import dev.dross.engine.loss.Assessor;
import dev.dross.tui.review.ReviewScreen;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Press ? inside for the keys.",
    footer = {"  dross", "  dross explore crates/core --theme light"})
@Does
final class ExploreCommand implements Action {
  @Mixin private Scope scope = new Scope();
  @Mixin private SocketOption socket = new SocketOption();
  @Mixin private ScreenOptions screen = new ScreenOptions();

  @Override
  public int run(Output output) throws InterruptedException {
    Assessor assessor = scope.assessor(socket.seeded(output.shell));
    return screen.open(
        assessor, ReviewScreen.Options.usual(assessor.project().root()), output, "dross heatmap");
  }
}

package dev.dross.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Press ? inside for the keys.",
    footer = {"  dross", "  dross explore crates/core --theme light"})
final class ExploreCommand implements Action {
  @Mixin private Scope scope = new Scope();
  @Mixin private ScreenOptions screen = new ScreenOptions();

  @Override
  public int run(Output output) throws InterruptedException {
    return screen.open(scope, output, "dross heatmap");
  }
}

package dev.dross.cli;

import dev.dross.engine.Words;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.loss.LintDebt;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Turn one on or off with `NAME = \"warn\"` or \"allow\" under [lints] in dross.toml.",
    footer = {"  dross recipes", "  dross plan --recipe must_use"})
final class RecipesCommand implements Action {
  @Mixin private Scope scope = new Scope();

  private record Listing(String schema, List<Recipe> recipes, Map<String, String> levels) {}

  @Override
  public int run(Output output) {
    LintDebt lints = scope.policy(output.shell).lintDebt();
    List<Recipe> recipes = Rule.ALL.stream().map(Recipe::of).toList();
    if (output.json) {
      output.document(new Listing("dross.recipes/1", recipes, lints.levels()));
      return 0;
    }
    for (Recipe recipe : recipes) {
      output.out.line(
          Ink.BOLD.of(recipe.name()),
          Ink.DIM.of(
              Words.format(
                  "  tier %d, %s risk, %s, evidence: %s",
                  recipe.tier(),
                  recipe.risk().id(),
                  lints.isOn(recipe.name()) ? "on" : "off",
                  recipe.evidence())));
      output.out.line("  ", recipe.summary());
      output.out.line(Ink.RED.of("  - " + recipe.before()));
      output.out.line(Ink.GREEN.of("  + " + recipe.after()));
    }
    return 0;
  }
}

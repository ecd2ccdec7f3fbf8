package dev.dross.cli.change;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.check.LintCatalogue;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.engine.Words;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rules;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Turn one on or off with `NAME = \"warn\"` or \"allow\" under [lints] in dross.toml.",
    footer = {"  dross recipes", "  dross plan --recipe must_use"})
@CommandEffects(prints = "recipes")
public final class RecipesCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();

  public record Listing(String schema, List<Recipe> recipes, Map<String, Level> levels) {}

  @Override
  public int run(Output output) {
    LevelTable table = scope.policy(output.shell).lintDebt().table();
    Rules rules = scope.assessor(output.shell).rules();
    List<Recipe> recipes = Recipe.all(rules);
    Map<String, Level> levels =
        recipes.stream()
            .collect(
                Collectors.toMap(
                    Recipe::name,
                    recipe -> table.orDefault(rules.named(recipe.name()).about()),
                    (one, _) -> one,
                    TreeMap::new));
    if (output.json) {
      output.document(new Listing("dross.recipes/1", recipes, levels));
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
                  levels.get(recipe.name()) == Level.ALLOW ? "off" : "on",
                  recipe.evidence())));
      output.out.line("  ", recipe.summary());
      LintCatalogue.example(rules.named(recipe.name()).about(), output.out);
    }
    return 0;
  }
}

package dev.dross.cli.automate;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.look.OverviewText;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.options.PlanFlags;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Sections;
import dev.dross.engine.Words;
import dev.dross.engine.brief.Scorecard;
import dev.dross.engine.loss.Assessor;
import picocli.CommandLine.Mixin;

@CommandEffects(prints = "scorecard", saves = ".dross/plans/")
public final class ScorecardCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private PlanFlags sources = new PlanFlags();
  @Mixin private GateFlags gates = new GateFlags();

  @Override
  public int run(Output output) {
    Assessor assessor = scope.assessor(output.shell);
    Scorecard card =
        Scorecard.of(
            assessor,
            sources.request(gates.options(assessor.project().root(), output.shell), output.shell),
            output.shell.runner());
    return output.show(
        card,
        out -> {
          OverviewText.print(card.map(), out);
          Sections.heading("Plan", out);
          card.recipes()
              .forEach(
                  recipe ->
                      out.line(
                          Words.format(
                              "  %3d  %-20s",
                              card.plan().candidates().stream()
                                  .filter(candidate -> candidate.recipe().equals(recipe.name()))
                                  .count(),
                              recipe.name()),
                          Ink.DIM.of(" tier " + recipe.tier())));
          out.line(
              "  ",
              card.readiness().allowed(),
              " allowed and ",
              card.readiness().reviewOnly(),
              " review-only, in ",
              card.plan().artifact());
          Sections.heading("Autopilot", out);
          out.line(
              "  ",
              card.readiness().ready()
                  ? Ink.GREEN.of("ready: dross autopilot" + assessor.project().asArgument())
                  : Ink.YELLOW.of("not ready: " + String.join("; ", card.readiness().obstacles())));
          Sections.next(card.map().next(), out);
        });
  }
}

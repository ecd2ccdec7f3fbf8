package dev.dross.cli.automate;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.look.OverviewText;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.options.PlanFlags;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.cli.output.Sections;
import dev.dross.engine.Words;
import dev.dross.engine.brief.Scorecard;
import dev.dross.engine.change.Planner;
import dev.dross.engine.change.Recipe;
import dev.dross.engine.session.Briefing;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "It saves its plan, and changes no source.",
    footer = "  dross scorecard --json")
@CommandEffects(prints = "scorecard", saves = ".dross/plans/")
public final class ScorecardCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private PlanFlags sources = new PlanFlags();
  @Mixin private GateFlags gates = new GateFlags();

  @Override
  public int run(Output output) {
    Session session = scope.session(output.shell);
    Planner.Request request =
        sources.request(gates.options(session.root(), output.shell), output.shell);
    output.print(
        output.ask(session, asked -> Briefing.scorecard(asked, request)),
        (card, out) -> print(card, session.project(), out));
    return 0;
  }

  private static void print(Scorecard card, Project project, Printer out) {
    OverviewText.print(card.map(), out);
    Sections.heading("Plan", out);
    for (Recipe recipe : card.recipes()) {
      long count =
          card.plan().candidates().stream()
              .filter(candidate -> candidate.recipe().equals(recipe.name()))
              .count();
      out.line(
          Words.format("  %3d  %-20s", count, recipe.name()), Ink.DIM.of(" tier " + recipe.tier()));
    }
    Scorecard.Readiness readiness = card.readiness();
    out.line(
        "  ",
        readiness.allowed(),
        " allowed and ",
        readiness.reviewOnly(),
        " review-only, in ",
        card.plan().artifact());
    Sections.heading("Autopilot", out);
    out.line(
        "  ",
        readiness.ready()
            ? Ink.GREEN.of("ready: dross autopilot" + project.asArgument())
            : Ink.YELLOW.of("not ready: " + String.join("; ", readiness.obstacles())));
    Sections.next(card.map().next(), out);
  }
}

package dev.dross.cli.change;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.options.PlanFlags;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.options.ScreenOptions;
import dev.dross.cli.options.StructureFlags;
import dev.dross.cli.output.Output;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Planner;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Planning;
import dev.dross.tui.review.ReviewScreen;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Press ? inside for the keys. With --stage, --skip or --unstage it records decisions and opens no screen.",
    footer = {
      "  dross review",
      "  dross review --clippy --test",
      "  dross review --structural --top 10",
      "  dross review --stage 3fa9c1d2e0 && dross apply-plan latest --staged"
    })
@CommandEffects(
    prints = "review",
    saves = {".dross/plans/", ".dross/review.json"})
public final class ReviewCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private ScreenOptions screen = new ScreenOptions();
  @Mixin private PlanFlags sources = new PlanFlags();
  @Mixin private StructureFlags structure = new StructureFlags();
  @Mixin private GateFlags gates = new GateFlags();

  @Option(names = "--stage", paramLabel = "ID", split = ",", description = "Say yes to candidates.")
  private List<String> stage = new ArrayList<>();

  @Option(names = "--skip", paramLabel = "ID", split = ",", description = "Say no.")
  private List<String> skip = new ArrayList<>();

  @Option(
      names = "--unstage",
      paramLabel = "ID",
      split = ",",
      description = "Take a decision back.")
  private List<String> unstage = new ArrayList<>();

  @Override
  public int run(Output output) throws InterruptedException {
    Assessor assessor = scope.assessor(output.shell);
    Path root = assessor.project().root();
    GateOptions options = gates.options(root, output.shell);
    Planner.Request request = structure.addTo(sources.request(options, output.shell), options);
    if (stage.isEmpty() && skip.isEmpty() && unstage.isEmpty()) {
      return screen.open(
          assessor, new ReviewScreen.Options(request, options, true), output, "dross plan");
    }
    Map<Decisions.Choice, List<String>> ids =
        Map.of(
            Decisions.Choice.STAGED,
            stage,
            Decisions.Choice.SKIPPED,
            skip,
            Decisions.Choice.UNDECIDED,
            unstage);
    Answer<Planning.Review> answer =
        output.ask(
            scope.session(output.shell), session -> Planning.planAndDecide(session, request, ids));
    output.print(
        answer.map(Planning.Review::decisions),
        (decisions, out) ->
            out.line(
                decisions.staged(answer.value().plan()).size(),
                " staged. To validate them, run: dross apply-plan latest --staged"));
    return 0;
  }
}

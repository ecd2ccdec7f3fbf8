package dev.dross.cli.optimize;

import dev.dross.cli.Shell;
import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.options.ScreenOptions;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Planner;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.optimize.Budget;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Optimizing;
import dev.dross.engine.source.Project;
import dev.dross.serve.Effect;
import dev.dross.tui.review.ReviewScreen;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "It tries edits in a scratch copy, and accepts one only if samples that were held out confirm its gain. A run that was interrupted goes on without paying again.",
    footer = {
      "  dross optimize support --dataset dataset.json --policies policies.md",
      "  dross optimize support --budget medium --review",
      "  dross optimize support --apply --test"
    })
@CommandEffects(
    effect = Effect.COMPILES,
    prints = "optimize",
    saves = {".dross/agents/", ".dross/plans/"})
public final class OptimizeCommand implements Action {
  @Parameters(paramLabel = "NAME", description = "A registered agent.")
  private String name = "";

  @Mixin private AgentInputs inputs = new AgentInputs();

  @Option(
      names = "--budget",
      paramLabel = "light|medium|heavy",
      description = "1,000 calls and 10 minutes (the default), 4,000 and 30, or 20,000 and 120.")
  private Budget.Size size = Budget.Size.LIGHT;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "Rounds of edits. Default: 3, 6 or 12, by the budget.")
  private @Nullable Integer iterations;

  @Option(
      names = "--max-calls",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "In place of the budget's calls.")
  private @Nullable Integer calls;

  @Option(
      names = "--max-seconds",
      paramLabel = "N",
      converter = PositiveNumber.class,
      description = "In place of the budget's time.")
  private @Nullable Integer seconds;

  @Option(
      names = "--review",
      description = "Open what is accepted in Review, with the samples that it wins and loses.")
  private boolean review;

  @Option(
      names = "--apply",
      order = 40,
      description = "Land what is accepted. Without it, nothing is changed.")
  private boolean apply;

  @Mixin private GateFlags gates = new GateFlags();

  @Override
  public int run(Output output) throws InterruptedException {
    if (review && apply) {
      throw DrossException.input(
          "usage", "--review and --apply do not go together", "give one of them");
    }
    Shell shell = output.shell;
    Project project = Optimizing.projectOf(shell.session(), name);
    GateOptions options = gates.options(project.root(), shell);
    Answer<Optimizing.Optimized> answer =
        output.ask(
            shell.session(),
            session ->
                Optimizing.optimize(
                    session,
                    name,
                    inputs.in(shell),
                    budget(),
                    Optional.of(options).filter(_ -> apply)));
    Optimizing.Optimized result = answer.value();
    boolean hasScreen = !output.json && shell.isTerminal().test(0) && output.isCapable(1);
    output.print(answer, (_, out) -> AgentText.print(result, review && !hasScreen, out));
    if (review && hasScreen && result.accepted()) {
      output.flush();
      return new ScreenOptions()
          .open(
              new Assessor(project, Optional.empty()),
              new ReviewScreen.Options(Planner.Request.USUAL, options, true),
              output,
              "dross plan");
    }
    return result.apply() == null || result.apply().status().isGood() ? 0 : 1;
  }

  private Budget budget() {
    Budget usual = size.budget();
    return new Budget(
        Objects.requireNonNullElse(iterations, usual.iterations()),
        Objects.requireNonNullElse(calls, usual.calls()),
        seconds == null ? usual.time() : Duration.ofSeconds(seconds));
  }
}

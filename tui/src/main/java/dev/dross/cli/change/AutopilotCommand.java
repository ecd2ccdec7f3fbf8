package dev.dross.cli.change;

import static java.util.stream.Collectors.joining;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.options.PlanFlags;
import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.change.Autopilot;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Planner;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Applying;
import dev.dross.engine.session.Session;
import dev.dross.serve.Effect;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "It plans, runs the allowed candidates through the gates, and plans again. Tests and evals that `dross evidence` saw pass are gates too. One `dross undo` reverts the whole run.",
    footer = {"  dross autopilot", "  dross autopilot --clippy --apply --max-passes 3"})
@CommandEffects(
    effect = Effect.COMPILES,
    prints = "autopilot",
    saves = {".dross/runs/", ".dross/plans/", ".dross/audit/", ".dross/journal/"})
public class AutopilotCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private ApplyOptions landing = new ApplyOptions();
  @Mixin private PlanFlags sources = new PlanFlags();
  @Mixin private GateFlags gates = new GateFlags();

  @Option(
      names = "--max-passes",
      paramLabel = "N",
      order = 42,
      converter = PositiveNumber.class,
      description = "Default: 10.")
  private int maxPasses = 10;

  @Option(
      names = "--min-evidence",
      paramLabel = "GRADE",
      order = 43,
      description =
          "Touch only code that is at least this: compiled, tested, covered, hardened or proven.")
  private Grade minEvidence = Grade.COMPILED;

  Optional<Duration> budget() {
    return Optional.empty();
  }

  Planner.Request widened(Planner.Request request, GateOptions options) {
    return request;
  }

  @Override
  public int run(Output output) {
    Optional<Duration> budget = budget();
    Session session = scope.session(output.shell);
    GateOptions options = gates.options(session.root(), output.shell);
    Autopilot.Order order =
        new Autopilot.Order(
            widened(sources.request(options, output.shell), options),
            options,
            landing.apply,
            maxPasses,
            landing.max,
            budget,
            minEvidence);
    Answer<Autopilot.Log> answer = output.ask(session, asked -> Applying.autopilot(asked, order));
    output.print(answer, AutopilotCommand::print);
    Autopilot.Stop stop = answer.value().stop();
    return stop == Autopilot.Stop.GATE_FAILED || stop == Autopilot.Stop.CANCELLED ? 1 : 0;
  }

  private static void print(Autopilot.Log log, Printer out) {
    out.line(Ink.BOLD.of("pass  loss    change   done"));
    out.line(Words.format("   0  %.4f", log.lossBefore()));
    for (Autopilot.Pass pass : log.passes()) {
      out.line(
          Words.format("%4d  %.4f  ", pass.number(), pass.lossAfter()),
          Ink.signed(pass.lossAfter() - pass.lossBefore()),
          "  ",
          pass.done().isEmpty()
              ? "nothing"
              : pass.done().entrySet().stream()
                  .map(done -> done.getValue() + " " + done.getKey())
                  .collect(joining(", ")));
      pass.failures().stream()
          .filter(failure -> !failure.isCancelled())
          .forEach(
              failure ->
                  out.line(
                      "      ",
                      Ink.RED.of(failure.status().id()),
                      " ",
                      failure.recipe(),
                      " ",
                      failure.file() + ":" + failure.line(),
                      ": ",
                      failure.reason().replace("\n", "\n        ")));
    }
    boolean any = log.passes().stream().anyMatch(pass -> !pass.done().isEmpty());
    out.line(
        Ink.BOLD.of("Stopped: " + log.stop().text() + "."),
        " The evidence was ",
        log.evidence().id(),
        ".");
    out.line(
        !any
            ? "Nothing was changed."
            : log.applied()
                ? "To take it all back, run: dross undo"
                : log.patch() != null
                    ? "Nothing was changed. The result is "
                        + log.patch()
                        + ". To read and land it, run: dross review --patch "
                        + log.patch()
                    : "Nothing was changed. To land it, add --apply.");
    out.line(Ink.DIM.of("The record is " + log.artifact()));
  }
}

package dev.dross.cli.change;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.options.PlanFlags;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Output;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Planner;
import dev.dross.engine.session.Applying;
import dev.dross.engine.session.Session;
import dev.dross.serve.Effect;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "It plans, and runs the allowed candidates through the gates. That compiles the project.",
    footer = {"  dross improve", "  dross improve crates/core --clippy --test --apply"})
@CommandEffects(
    effect = Effect.COMPILES,
    prints = "apply",
    saves = {".dross/plans/", ".dross/audit/", ".dross/journal/"})
public final class ImproveCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();
  @Mixin private PlanFlags sources = new PlanFlags();
  @Mixin private ApplyOptions landing = new ApplyOptions();
  @Mixin private GateFlags gates = new GateFlags();

  @Override
  public int run(Output output) {
    Session session = scope.session(output.shell);
    GateOptions options = gates.options(session.root(), output.shell);
    Planner.Request request = sources.request(options, output.shell);
    return landing.report(
        output.ask(session, asked -> Applying.improve(asked, request, landing.terms(options))),
        output);
  }
}

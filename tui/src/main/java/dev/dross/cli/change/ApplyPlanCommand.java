package dev.dross.cli.change;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.GateFlags;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Applying;
import dev.dross.engine.session.SavedPlan;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.serve.Effect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "It compiles the project in a scratch copy, and exits 1 unless every candidate passes.",
    footer = {
      "  dross apply-plan latest --all",
      "  dross apply-plan latest --candidate 3fa9c1d2e0 --test --apply",
      "  dross apply-plan plan.json --staged --apply"
    })
@CommandEffects(
    effect = Effect.COMPILES,
    prints = "apply",
    saves = {".dross/audit/", ".dross/journal/"})
public final class ApplyPlanCommand implements Action {
  @Parameters(paramLabel = "PLAN", description = "A plan's file, or `latest`.")
  private String plan = "";

  @Option(
      names = "--candidate",
      paramLabel = "ID",
      arity = "1..*",
      split = ",",
      description = "These candidates.")
  private List<String> ids = new ArrayList<>();

  @Option(names = "--all", description = "All that are allowed.")
  private boolean all;

  @Option(names = "--staged", description = "Those staged in `dross review`.")
  private boolean staged;

  @Option(
      names = "--structural",
      description = "All that split, flatten, merge or remove functions.")
  private boolean structural;

  @Option(
      names = "--policy",
      paramLabel = "FILE",
      order = 80,
      description = "The policy that the plan was made with.")
  private @Nullable Path policy;

  @Mixin private ApplyOptions landing = new ApplyOptions();
  @Mixin private GateFlags gates = new GateFlags();

  @Override
  public int run(Output output) {
    if (Stream.of(!ids.isEmpty(), all, staged, structural).filter(given -> given).count() != 1) {
      throw DrossException.input(
          "usage",
          "say which candidates to run",
          "give one of --candidate ID..., --all, --staged and --structural");
    }
    Path folder = output.shell.folder().toAbsolutePath();
    Session here =
        new Session(
            new Assessor(
                Project.locate(List.of(folder)), Optional.ofNullable(policy).map(folder::resolve)),
            output.shell.environment());
    SavedPlan saved = SavedPlan.open(here, plan, folder);
    Applying.Choice choice =
        all
            ? new Applying.Allowed()
            : staged
                ? new Applying.Staged()
                : structural ? new Applying.Restructurings() : new Applying.Named(ids);
    Applying.Terms terms = landing.terms(gates.options(saved.session().root(), output.shell));
    return landing.report(
        output.ask(
            saved.session(), session -> Applying.apply(session, saved.plan(), choice, terms)),
        output);
  }
}

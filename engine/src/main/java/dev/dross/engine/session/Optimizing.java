package dev.dross.engine.session;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Optimization;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Report;
import dev.dross.engine.check.ProjectRule;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.optimize.Accepted;
import dev.dross.engine.optimize.Budget;
import dev.dross.engine.optimize.Diagnosis;
import dev.dross.engine.optimize.Examiner;
import dev.dross.engine.optimize.Ledger;
import dev.dross.engine.optimize.Meter;
import dev.dross.engine.optimize.Scored;
import dev.dross.engine.optimize.Search;
import dev.dross.engine.optimize.agent.Agent;
import dev.dross.engine.optimize.agent.AgentFolder;
import dev.dross.engine.optimize.agent.Hooks;
import dev.dross.engine.optimize.agent.Site;
import dev.dross.engine.optimize.agent.Variant;
import dev.dross.engine.optimize.agent.Workbench;
import dev.dross.engine.optimize.llm.Endpoint;
import dev.dross.engine.optimize.llm.Model;
import dev.dross.engine.optimize.llm.ModelSettings;
import dev.dross.engine.optimize.score.Dataset;
import dev.dross.engine.optimize.score.EvalSpec;
import dev.dross.engine.optimize.score.Sample;
import dev.dross.engine.optimize.score.Scorer;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Scores an agent on a dataset, and searches for an edit that scores better. */
public final class Optimizing {
  private static final int FEW_HELD_OUT = 5;

  private Optimizing() {}

  /** Files in place of those that the agent's spec names. */
  public record Inputs(Optional<Path> dataset, Optional<Path> policies) {}

  /** A sample's result. It has no {@code score} if the run failed. */
  public record Row(
      String id,
      @Nullable Double score,
      String reason,
      @Nullable JsonNode output,
      double seconds) {}

  /** {@code score} is the mean, in which each of the {@code failures} counts as 0. */
  public record Evaluation(
      String schema,
      String agent,
      double score,
      long failures,
      List<Row> results,
      List<Diagnosis> diagnosis) {}

  /**
   * How a search went.
   *
   * @param artifact its ledger
   * @param best the baseline's scores if nothing was accepted
   * @param variants how many were made
   * @param plan the saved plan of the accepted variant
   * @param apply how that went through the gates, if it was to land
   */
  public record Optimized(
      String schema,
      String artifact,
      boolean accepted,
      Optimization.Scores baseline,
      Optimization.Scores best,
      int variants,
      String diff,
      List<Optimization.Shift> won,
      List<Optimization.Shift> lost,
      Ledger ledger,
      @Nullable String plan,
      @Nullable Report apply) {}

  /** What both use cases read and check before they pay for a call. */
  private record Setting(
      OpenAgent open,
      Duration limit,
      Dataset dataset,
      Optional<Path> policy,
      List<String> rules,
      Optional<Model> model,
      String modelName,
      Scorer scorer,
      Hooks hooks) {
    static Setting of(OpenAgent open, Inputs inputs, Meter meter, boolean wantsModel) {
      Session session = open.session();
      EvalSpec spec = EvalSpec.of(open.folder());
      Dataset dataset = datasetOf(open.folder(), inputs.dataset());
      Optional<Path> policy =
          inputs.policies().or(() -> Optional.of(spec.policies()).filter(Files::exists));
      List<String> rules = policy.map(ProjectRule::withSubitems).orElse(List.of());
      Optional<ModelSettings> settings =
          wantsModel || spec.needsModel()
              ? ModelSettings.of(session.environment())
              : Optional.empty();
      Optional<Model> model =
          settings.map(
              own ->
                  meter.metering(
                      new Endpoint(own, session.environment(), session.runner().cancellation()),
                      own.label()));
      Scorer scorer = new Scorer(spec, session.root(), session.runner(), rules, model);
      scorer.requireFit(dataset.samples());
      Hooks hooks = open.hooks();
      spec.scorers().stream()
          .map(EvalSpec.ScorerSpec::command)
          .filter(command -> !command.isEmpty())
          .forEach(command -> hooks.allow(command, Variant.ORIGINAL));
      return new Setting(
          open,
          spec.limit(),
          dataset,
          policy,
          rules,
          model,
          settings.map(ModelSettings::label).orElse(""),
          scorer,
          hooks);
    }

    Examiner examiner(Workbench bench, Meter meter) {
      return new Examiner(open.agent(), bench, scorer, meter, limit);
    }
  }

  public static Answer<Evaluation> eval(Session here, String name, Inputs inputs) {
    return here.answer(
        notices -> {
          OpenAgent open = OpenAgent.of(here, name, notices);
          Meter meter = Meter.unlimited();
          Setting setting = Setting.of(open, inputs, meter, false);
          List<Sample> samples = setting.dataset().samples();
          List<Scored> all = new ArrayList<>();
          try (Workbench bench =
              open.bench(setting.hooks(), () -> here.report(new Progress.Compiling()))) {
            Examiner examiner = setting.examiner(bench, meter);
            for (Sample sample : samples) {
              all.addAll(examiner.run(Variant.ORIGINAL, List.of(sample), 0));
              here.count(Progress.Unit.SAMPLES, all.size(), samples.size());
            }
          }
          return new Evaluation(
              "dross.agent-eval/1",
              name,
              Scored.meanOf(all),
              all.stream().filter(scored -> scored.score().isEmpty()).count(),
              all.stream()
                  .map(
                      scored ->
                          new Row(
                              scored.sample().id(),
                              scored.score().isPresent() ? scored.value() : null,
                              scored.reason(),
                              scored.trace().output(),
                              scored.trace().seconds()))
                  .toList(),
              Diagnosis.of(all));
        });
  }

  /** With {@code gates}, what is accepted also lands, if it passes them. */
  public static Answer<Optimized> optimize(
      Session here, String name, Inputs inputs, Budget budget, Optional<GateOptions> gates) {
    return here.answer(
        notices -> {
          OpenAgent open = OpenAgent.of(here, name, notices);
          AgentFolder folder = open.folder();
          var _ = requireSites(open.agent());
          Meter meter =
              new Meter(
                  budget,
                  Optional.of(folder.resolve(AgentFolder.RECEIPTS)),
                  text -> here.report(new Progress.Checking(text)));
          Setting setting = Setting.of(open, inputs, meter, true);
          Dataset.Split split = setting.dataset().split();
          if (split.holdout().size() < FEW_HELD_OUT) {
            notices.add(
                new Notice.Remark(
                    "the holdout has only "
                        + Words.count(split.holdout().size(), "sample")
                        + ", so it confirms little"));
          }
          String file = StateFolder.timed("runs");
          Search.Outcome outcome;
          Ledger ledger;
          try (Workbench bench = open.bench(setting.hooks(), () -> {})) {
            Search search =
                new Search(
                    open.agent(),
                    split,
                    setting.examiner(bench, meter),
                    setting.hooks(),
                    meter,
                    text -> notices.add(new Notice.Remark(text)));
            outcome =
                search.run(
                    setting.rules(),
                    setting.model(),
                    () -> folder.write(file, Json.pretty(search.ledger(name))));
            ledger = search.ledger(name);
          }
          Optional<Plan> plan = planOf(setting, outcome, folder.artifact(file));
          if (outcome.isComplete()) {
            folder.delete(AgentFolder.RECEIPTS);
          }
          Optional<Report> report =
              plan.flatMap(
                  own ->
                      gates.map(
                          options ->
                              notices.take(
                                  Applying.apply(
                                      open.session(),
                                      own,
                                      new Applying.Named(List.of(outcome.variant().id())),
                                      new Applying.Terms(options, true)))));
          if (report.filter(own -> own.status().isGood()).isPresent()
              && !gates.orElseThrow().test()) {
            notices.add(
                new Notice.Remark(
                    "the edit changes behaviour, and the tests were not run; --test makes them a gate"));
          }
          return new Optimized(
              "dross.optimize/1",
              folder.artifact(file),
              plan.isPresent(),
              outcome.baseline(),
              outcome.best(),
              ledger.variants().size() - 1,
              open.agent().diff(outcome.variant()),
              outcome.won(),
              outcome.lost(),
              ledger,
              plan.map(Plan::artifact).orElse(null),
              report.orElse(null));
        });
  }

  /** The project that an agent's source is in. */
  public static Project projectOf(Session here, String name) {
    return Project.locate(
        List.of(here.root().resolve(new AgentFolder(here.root(), name).read().path()).normalize()));
  }

  static Dataset datasetOf(AgentFolder folder, Optional<Path> given) {
    Path file = given.orElseGet(() -> EvalSpec.of(folder).dataset());
    if (!Files.exists(file)) {
      throw DrossException.input(
          "path_not_found",
          "there is no dataset " + file,
          "name one with --dataset, or start one with: dross spec " + folder.name());
    }
    return Dataset.read(file);
  }

  static List<Site> requireSites(Agent agent) {
    List<Site> sites = agent.prompts().isEmpty() ? agent.echoes() : agent.prompts();
    if (sites.isEmpty()) {
      throw DrossException.input(
          "no_prompt",
          "no prompt was found in the agent's source, so there is nothing to edit",
          "put it in a constant whose name has PROMPT in it");
    }
    return sites;
  }

  private static Optional<Plan> planOf(Setting setting, Search.Outcome outcome, String ledger) {
    OpenAgent open = setting.open();
    if (outcome.variant().equals(Variant.ORIGINAL)) {
      new AgentFolder(open.agent().root(), open.folder().name()).delete(AgentFolder.ACCEPTED);
      return Optional.empty();
    }
    Optimization proof =
        new Optimization(
            open.folder().name(),
            setting.dataset().hash(),
            setting.policy().map(ContentHash::of).orElse(""),
            setting.scorer().version(),
            setting.modelName(),
            setting.hooks().decisions(),
            outcome.baseline(),
            outcome.best(),
            outcome.won(),
            outcome.lost(),
            ledger);
    Assessor assessor = open.session().assessor();
    return Optional.of(
        Accepted.save(
            open.agent(),
            outcome,
            proof,
            assessor.assess(assessor.scan(), assessor.policy()).composite(),
            assessor.policy().hash()));
  }
}

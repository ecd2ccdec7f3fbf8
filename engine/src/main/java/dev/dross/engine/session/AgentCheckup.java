package dev.dross.engine.session;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.brief.Checkup;
import dev.dross.engine.check.ProjectRule;
import dev.dross.engine.optimize.agent.AgentFolder;
import dev.dross.engine.optimize.agent.Registration;
import dev.dross.engine.optimize.agent.Site;
import dev.dross.engine.optimize.llm.ModelSettings;
import dev.dross.engine.optimize.score.Dataset;
import dev.dross.engine.optimize.score.EvalSpec;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Says whether an agent is ready to be optimized. It builds nothing, and calls no model. */
public final class AgentCheckup {
  private AgentCheckup() {}

  public static Checkup of(Session here, String name) {
    AgentFolder folder = new AgentFolder(here.root(), name);
    Registration registration = folder.read();
    Supplier<OpenAgent> open = () -> OpenAgent.of(here, name, new Notices());
    List<Checkup.Fact> facts =
        List.of(
            fact(
                "entry point",
                () -> registration.kind().id() + " " + open.get().agent().entry().name()),
            fact(
                "prompts",
                () ->
                    Words.some(
                        Optimizing.requireSites(open.get().agent()).stream()
                            .map(Site::name)
                            .toList(),
                        5)),
            fact(
                "scorers",
                () ->
                    EvalSpec.of(folder).scorers().stream()
                        .map(EvalSpec.ScorerSpec::type)
                        .collect(joining(", "))),
            fact(
                "dataset",
                () -> {
                  Dataset.Split split = Optimizing.datasetOf(folder, Optional.empty()).split();
                  return split.train().size()
                      + " to train on, "
                      + split.holdout().size()
                      + " held out";
                }),
            fact(
                "policy",
                () ->
                    Optional.of(EvalSpec.of(folder).policies())
                        .filter(Files::exists)
                        .map(file -> Words.count(ProjectRule.withSubitems(file).size(), "rule"))
                        .orElse("none")),
            fact(
                "model",
                () ->
                    ModelSettings.of(here.environment())
                        .map(model -> model.requireKey(here.environment()).label())
                        .orElse("none, so only edits that need no model are tried")),
            fact(
                "hooks",
                () ->
                    Optional.of(String.join(", ", open.get().hooks().names()))
                        .filter(names -> !names.isEmpty())
                        .orElse("none")));
    return Briefing.doctor(here).about(facts);
  }

  private static Checkup.Fact fact(String name, Supplier<String> detail) {
    try {
      return new Checkup.Fact(name, true, detail.get());
    } catch (DrossException e) {
      return new Checkup.Fact(name, false, e.getMessage() + "; " + e.hint());
    }
  }
}

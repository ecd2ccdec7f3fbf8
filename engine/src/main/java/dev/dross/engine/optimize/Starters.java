package dev.dross.engine.optimize;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.optimize.agent.AgentFolder;
import dev.dross.engine.optimize.agent.Registration;
import dev.dross.engine.optimize.agent.Survey;
import dev.dross.engine.optimize.score.EvalSpec;
import dev.dross.engine.optimize.score.Sample;
import dev.dross.engine.store.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The first texts of an agent's policy, spec and dataset. */
public final class Starters {

  private Starters() {}

  /** By file name. The one sample expects what the agent answers today, if it answers. */
  public static SequencedMap<String, String> of(
      Registration registration, Survey survey, Optional<JsonNode> answer) {
    SequencedMap<String, String> files = new LinkedHashMap<>();
    files.put(
        AgentFolder.POLICIES,
        """
      # Policy of %s

      Each list item is a rule. `dross optimize` tries the rules in the prompt, and the scorer `judge` judges by them.
      %s
      - Answer the input, and do not repeat it.
      - Do not make up facts.
      %s"""
            .formatted(
                registration.name(),
                survey.prompts().stream()
                    .map(
                        prompt ->
                            "The prompt `"
                                + prompt.name()
                                + "` is at "
                                + prompt.file()
                                + ":"
                                + prompt.line()
                                + ".\n")
                    .collect(joining()),
                survey.tools().stream()
                    .map(
                        tool ->
                            "- Use the tool "
                                + tool.name()
                                + " where it applies, and do not guess its result.\n")
                    .collect(joining())));
    ObjectNode spec =
        JsonNodeFactory.instance
            .objectNode()
            .put("schema", EvalSpec.SCHEMA)
            .put("dataset", AgentFolder.DATASET)
            .put("policies", AgentFolder.POLICIES)
            .put("timeout_seconds", EvalSpec.USUAL_SECONDS);
    spec.putArray("scorers").addObject().put("type", "exact");
    files.put(AgentFolder.SPEC, Json.pretty(spec));
    Sample sample =
        new Sample(
            "first",
            registration.trialInput(),
            answer.orElse(JsonNodeFactory.instance.stringNode("what it should answer")));
    files.put(AgentFolder.DATASET, Json.pretty(Map.of("samples", List.of(sample))));
    return files;
  }
}

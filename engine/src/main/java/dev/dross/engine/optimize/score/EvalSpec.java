package dev.dross.engine.optimize.score;

import dev.dross.engine.DrossException;
import dev.dross.engine.optimize.agent.AgentFolder;
import dev.dross.engine.store.Overrides;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * An agent's {@code eval_spec.json}: how it is scored.
 *
 * @param scorers a sample's score is the mean of theirs
 * @param limit for one run of the agent, or of a scoring command
 */
public record EvalSpec(Path dataset, Path policies, List<ScorerSpec> scorers, Duration limit) {
  public static final String SCHEMA = "dross.agent-spec/1";
  public static final int USUAL_SECONDS = 60;
  private static final List<String> TYPES =
      List.of("exact", "contains", "regex", "field", "command", "judge");

  /**
   * One scorer.
   *
   * @param field the part of the output that it reads, as a JSON pointer; empty for all of it
   * @param value what it looks for, in place of each sample's {@code expected}
   */
  public record ScorerSpec(
      String type, String field, Optional<String> value, List<String> command) {}

  /** The defaults if there is no file. Its paths count from its folder. */
  public static EvalSpec of(AgentFolder folder) {
    Path file = folder.resolve(AgentFolder.SPEC);
    Overrides spec =
        Files.exists(file)
            ? Overrides.read(file, "eval spec")
            : Overrides.parse("", file.toString());
    if (!spec.string("schema").orElse(SCHEMA).equals(SCHEMA)) {
      throw DrossException.input(
          "newer_format",
          file + " is " + spec.string("schema").orElseThrow() + ", and this dross reads " + SCHEMA,
          "upgrade dross");
    }
    spec.allowOnly(List.of("schema", "dataset", "policies", "scorers", "timeout_seconds"));
    List<ScorerSpec> scorers =
        spec.has("scorers")
            ? spec.sections("scorers").stream().map(EvalSpec::scorerOf).toList()
            : List.of();
    return new EvalSpec(
        file.resolveSibling(spec.string("dataset").orElse(AgentFolder.DATASET)).normalize(),
        file.resolveSibling(spec.string("policies").orElse(AgentFolder.POLICIES)).normalize(),
        scorers.isEmpty()
            ? List.of(new ScorerSpec("exact", "", Optional.empty(), List.of()))
            : scorers,
        Duration.ofSeconds(spec.number("timeout_seconds", USUAL_SECONDS)));
  }

  public boolean needsModel() {
    return scorers.stream().anyMatch(scorer -> scorer.type().equals("judge"));
  }

  private static ScorerSpec scorerOf(Overrides table) {
    String type =
        table
            .string("type")
            .filter(TYPES::contains)
            .orElseThrow(
                () -> table.invalid("a scorer's `type` is one of " + String.join(", ", TYPES)));
    table.allowOnly(
        switch (type) {
          case "command" -> List.of("type", "command");
          case "judge" -> List.of("type");
          default -> List.of("type", "field", "value");
        });
    if ((type.equals("field") || type.equals("command")) && table.texts(type).isEmpty()) {
      throw table.invalid("a scorer of the type `" + type + "` needs a `" + type + "`");
    }

    return new ScorerSpec(
        type,
        table
            .string("field")
            .map(field -> field.startsWith("/") ? field : "/" + field.replace('.', '/'))
            .orElse(""),
        table.string("value"),
        table.command("command"));
  }
}

package dev.dross.serve;

import dev.dross.engine.DrossException;
import dev.dross.engine.Failure;
import dev.dross.engine.Workers;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Overrides;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * One thing that an agent can ask for. {@code defaults} is also the shape of its arguments, none of
 * which is ever a command.
 */
public record AgentTool<A extends Record>(
    String name,
    Effect effect,
    String description,
    A defaults,
    BiFunction<Confines, A, Object> run) {
  /** A tool as a client sees it. */
  public record Listed(String name, Effect effect, String description, JsonNode inputSchema) {}

  /** Compact JSON. {@code exit} is 0, or what the command line would end with. */
  public record Answer(int exit, String json) {
    static Answer of(DrossException failure) {
      return new Answer(failure.exitCode(), Json.compact(Failure.of(failure)));
    }
  }

  public static final List<AgentTool<?>> ALL =
      Stream.of(LookTools.ALL, ChangeTools.ALL, List.<AgentTool<?>>of(DocumentTool.TOOL))
          .flatMap(List::stream)
          .toList();

  public Listed listed() {
    return new Listed(name, effect, description, Schemas.ofInput(defaults));
  }

  /** Runs it on a JSON object of arguments. A failure is an answer too. */
  @SuppressWarnings("unchecked")
  Answer call(Confines confines, String arguments) {
    try {
      A given =
          Overrides.parse(arguments.isBlank() ? "{}" : arguments, "arguments.json")
              .over(defaults, (Class<A>) defaults.getClass());
      return new Answer(
          0, Json.compact(Workers.await(Workers.start("tool", () -> run.apply(confines, given)))));
    } catch (DrossException e) {
      return Answer.of(e);
    } catch (RuntimeException e) {
      return Answer.of(
          DrossException.environment("internal", "this is a bug in dross: " + e, "report it"));
    }
  }
}

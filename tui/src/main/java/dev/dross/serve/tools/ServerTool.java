package dev.dross.serve.tools;

import dev.dross.engine.DrossException;
import dev.dross.engine.Failure;
import dev.dross.engine.Workers;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Overrides;
import dev.dross.serve.Effect;
import dev.dross.serve.Schemas;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * One thing that an agent can ask for. {@code defaults} is also the shape of its arguments, none of
 * which is ever a command.
 */
public record ServerTool<A extends Record>(
    String name,
    Effect effect,
    String description,
    A defaults,
    BiFunction<ServedRoot, A, Object> run) {
  public static final List<ServerTool<?>> ALL =
      Stream.of(
              LookTools.ALL,
              CompilerTools.ALL,
              ChangeTools.ALL,
              List.<ServerTool<?>>of(DocumentTool.TOOL))
          .flatMap(List::stream)
          .toList();

  /** A tool as a client sees it. */
  public record Listed(String name, Effect effect, String description, JsonNode inputSchema) {}

  /** Compact JSON. {@code exit} is 0, or what the command line would end with. */
  public record Reply(int exit, String json) {
    public static Reply of(DrossException failure) {
      return new Reply(failure.exitCode(), Json.compact(Failure.withWarnings(failure)));
    }
  }

  public Listed listed() {
    return new Listed(name, effect, description, Schemas.ofInput(defaults));
  }

  /** Whether it writes nothing at all, not even a plan or a document. */
  public boolean onlyLooks() {
    return LookTools.ALL.contains(this);
  }

  /** Runs it on a JSON object of arguments. A failure is an answer too. */
  @SuppressWarnings("unchecked")
  public Reply call(ServedRoot root, String arguments) {
    try {
      Overrides table = Overrides.parse(arguments.isBlank() ? "{}" : arguments, "arguments.json");
      A given = table.over(defaults, (Class<A>) defaults.getClass());
      for (String key : Schemas.requiredOf(defaults)) {
        if (!table.has(key)) {
          throw DrossException.input(
              "usage", "`" + name + "` needs the argument `" + key + "`", "add it");
        }
      }
      return masked(
          root,
          new Reply(
              0, Json.compact(Workers.await(Workers.start("tool", () -> run.apply(root, given))))));
    } catch (DrossException e) {
      return masked(root, Reply.of(e));
    } catch (RuntimeException e) {
      return Reply.of(
          DrossException.environment("internal", "this is a bug in dross: " + e, "report it"));
    }
  }

  /**
   * Whatever a tool quotes goes to a model, and only whoever starts the server can ask for secrets.
   */
  private static Reply masked(ServedRoot root, Reply reply) {
    JsonNode json = Json.parse(reply.json(), "the answer");
    String plain = Json.compact(json);
    String masked =
        Json.compact(Secrets.masked(json, Secrets.maskingFor(root.served().environment())));
    return masked.equals(plain) ? reply : new Reply(reply.exit(), masked);
  }
}

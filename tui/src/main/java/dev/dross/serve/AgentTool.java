package dev.dross.serve;

import dev.dross.engine.session.Session;
import dev.dross.serve.tools.ServedRoot;
import dev.dross.serve.tools.ServerTool;
import java.util.List;
import java.util.function.BiFunction;
import tools.jackson.databind.JsonNode;

/**
 * One thing that an agent can ask for, as a Java caller sees it.
 *
 * @deprecated ask a running server, or call the engine
 */
@Deprecated
public record AgentTool<A extends Record>(
    String name,
    Effect effect,
    String description,
    A defaults,
    BiFunction<Confines, A, Object> run) {
  /** A tool as a client sees it. */
  public record Listed(String name, Effect effect, String description, JsonNode inputSchema) {}

  /** Compact JSON. {@code exit} is 0, or what the command line would end with. */
  public record Answer(int exit, String json) {}

  public static final List<AgentTool<?>> ALL =
      ServerTool.ALL.stream().<AgentTool<?>>map(AgentTool::forwardingTo).toList();

  public Listed listed() {
    return new Listed(name, effect, description, Schemas.ofInput(defaults));
  }

  private static <A extends Record> AgentTool<A> forwardingTo(ServerTool<A> tool) {
    return new AgentTool<>(
        tool.name(),
        tool.effect(),
        tool.description(),
        tool.defaults(),
        (confines, asked) ->
            tool.run()
                .apply(
                    new ServedRoot(new Session(confines.served(), confines.environment())), asked));
  }
}

package dev.dross.serve;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Session;
import dev.dross.engine.store.Json;
import dev.dross.serve.tools.ServedRoot;
import dev.dross.serve.tools.ServerTool;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapper;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpServerFeatures;
import io.modelcontextprotocol.server.McpSyncServer;
import io.modelcontextprotocol.server.transport.StdioServerTransportProvider;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import tools.jackson.databind.json.JsonMapper;

/** The tools over the Model Context Protocol, on a pair of streams. */
public final class McpAdapter {

  private McpAdapter() {}

  /**
   * Returns when the client has closed its end.
   *
   * @deprecated use {@link #serve(Assessor, Map, String, InputStream, OutputStream)}
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static void serve(Confines confines, String version, InputStream in, OutputStream out)
      throws InterruptedException {
    serve(confines.served(), confines.environment(), version, in, out);
  }

  /** Returns when the client has closed its end. Requests are answered one at a time, in order. */
  public static void serve(
      Assessor served,
      Map<String, String> environment,
      String version,
      InputStream in,
      OutputStream out)
      throws InterruptedException {
    Session session = new Session(served, environment);
    McpCalls calls = new McpCalls(out);
    McpJsonMapper json = new JacksonMcpJsonMapper(JsonMapper.builder().build());
    Messages messages = Messages.start(in, calls, json);
    StdioServerTransportProvider transport =
        new StdioServerTransportProvider(json, messages, calls.answers(), Integer.MAX_VALUE);
    McpSyncServer server =
        McpServer.sync(transport)
            .serverInfo("dross", version)
            .jsonMapper(json)
            .immediateExecution(true)
            .validateToolInputs(false)
            .instructions(
                "Call `map` first. Fix the worst of `hotspots`, then call `diff`, and stop once it has converged.")
            .capabilities(McpSchema.ServerCapabilities.builder().tools(false).build())
            .tools(
                ServerTool.ALL.stream()
                    .map(tool -> specification(tool, session, calls, json))
                    .toList())
            .build();
    messages.awaitEnd();
    server.close();
  }

  private static McpServerFeatures.SyncToolSpecification specification(
      ServerTool<?> tool, Session session, McpCalls calls, McpJsonMapper json) {
    McpSchema.Tool described =
        McpSchema.Tool.builder(tool.name(), json, Json.compact(tool.listed().inputSchema()))
            .description(tool.description())
            .annotations(
                McpSchema.ToolAnnotations.builder()
                    .readOnlyHint(tool.onlyLooks())
                    .destructiveHint(tool.effect() == Effect.CHANGES_SOURCE)
                    .openWorldHint(false)
                    .build())
            .build();
    return new McpServerFeatures.SyncToolSpecification(
        described,
        (_, request) -> {
          ServerTool.Reply answer =
              tool.call(
                  new ServedRoot(calls.sessionFor(request, session)),
                  Json.compact(Objects.requireNonNullElse(request.arguments(), Map.of())));
          return McpSchema.CallToolResult.builder()
              .addTextContent(answer.json())
              .isError(answer.exit() != 0)
              .build();
        });
  }
}

package dev.dross.serve;

import dev.dross.engine.store.Json;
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

  /** Returns when the client has closed its end. Requests are answered one at a time, in order. */
  public static void serve(Confines confines, String version, InputStream in, OutputStream out)
      throws InterruptedException {
    McpJsonMapper json = new JacksonMcpJsonMapper(JsonMapper.builder().build());
    Messages messages = new Messages(in, out, json);
    StdioServerTransportProvider transport =
        new StdioServerTransportProvider(json, messages, out, Integer.MAX_VALUE);
    McpSyncServer server =
        McpServer.sync(transport)
            .serverInfo("dross", version)
            .jsonMapper(json)
            .immediateExecution(true)
            .validateToolInputs(false)
            .instructions(
                "Call `map` first. Fix the worst of `hotspots`, then call `diff`, and stop once it has converged.")
            .capabilities(McpSchema.ServerCapabilities.builder().tools(false).build())
            .tools(AgentTool.ALL.stream().map(tool -> specification(tool, confines, json)).toList())
            .build();
    messages.awaitEnd();
    server.close();
  }

  private static McpServerFeatures.SyncToolSpecification specification(
      AgentTool<?> tool, Confines confines, McpJsonMapper json) {
    McpSchema.Tool described =
        McpSchema.Tool.builder(tool.name(), json, Json.compact(tool.listed().inputSchema()))
            .description(tool.description())
            .annotations(
                McpSchema.ToolAnnotations.builder()
                    .readOnlyHint(LookTools.ALL.contains(tool))
                    .destructiveHint(tool.effect() == Effect.CHANGES_SOURCE)
                    .openWorldHint(false)
                    .build())
            .build();
    return new McpServerFeatures.SyncToolSpecification(
        described,
        (_, request) -> {
          AgentTool.Answer answer =
              tool.call(
                  confines,
                  Json.compact(Objects.requireNonNullElse(request.arguments(), Map.of())));
          return McpSchema.CallToolResult.builder()
              .addTextContent(answer.json())
              .isError(answer.exit() != 0)
              .build();
        });
  }
}

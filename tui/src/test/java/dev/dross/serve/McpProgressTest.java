package dev.dross.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.cli.Main;
import dev.dross.cli.Shell;
import dev.dross.engine.Workers;
import dev.dross.engine.store.Json;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class McpProgressTest {
  private static final String OPENING =
      Folder.MCP_GREETING + "\n{\"jsonrpc\": \"2.0\", \"method\": \"notifications/initialized\"}\n";

  @TempDir Path temp;

  @Test
  void progressComesBeforeTheAnswerAndOnlyIfAskedFor() {
    String lines =
        OPENING
            + call(2, "plan", "{}", "{\"progressToken\": \"mine\"}")
            + call(3, "plan", "{}", "{}");
    List<JsonNode> sent = messages(Fixable.in(temp).piping(lines.getBytes(UTF_8), "mcp").ok());
    List<JsonNode> progress = sent.stream().filter(message -> message.has("method")).toList();
    assertThat(progress)
        .isNotEmpty()
        .allSatisfy(
            message ->
                assertThat(message.at("/params/progressToken").asString()).isEqualTo("mine"));
    assertThat(progress.getFirst().at("/params/message").asString()).startsWith("reading");
    assertThat(progress.stream().map(message -> message.at("/params/progress").asInt()))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(sent.subList(sent.size() - 2, sent.size()))
        .extracting(message -> message.path("id").asInt())
        .containsExactly(2, 3);
  }

  @Test
  void aCancelledApplyStopsItsBuildChangesNothingAndGetsNoAnswer() throws IOException {
    Path started = temp.resolve("started");
    Folder demo =
        Fixable.in(temp)
            .write(
                "build.rs",
                "fn main() { let _ = std::fs::write(\""
                    + started
                    + "\", \"\"); loop { std::thread::park() } }\n");
    demo.dross("plan").ok();
    Map<String, String> before = demo.files();
    String apply = "{\"apply\": true, \"confirm_mutation\": true}";
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipe pipe = Pipe.open();
    Shell shell =
        new Shell(
            Channels.newInputStream(pipe.source()),
            out,
            OutputStream.nullOutputStream(),
            demo.path(),
            Folder.environment(),
            _ -> false);
    FutureTask<Integer> server = Workers.start("server", () -> Main.run(List.of("mcp"), shell));
    try (OutputStream client = Channels.newOutputStream(pipe.sink())) {
      client.write(
          (OPENING + call(2, "apply", apply, "{}") + call(3, "apply", apply, "{}"))
              .getBytes(UTF_8));
      demo.shell("for _ in $(seq 2400); do [ -e ../started ] && exit; sleep 0.05; done; exit 1")
          .ok();
      // The second is still waiting its turn.
      client.write((cancel(3) + cancel(2) + call(4, "items", "{}", "{}")).getBytes(UTF_8));
    }
    assertThat(Workers.await(server)).isZero();
    assertThat(messages(out.toString(UTF_8)))
        .extracting(message -> message.path("id").asInt())
        .containsExactly(1, 4);
    assertThat(demo.files()).isEqualTo(before);
  }

  private static String call(int id, String tool, String arguments, String meta) {
    return "{\"jsonrpc\": \"2.0\", \"id\": %d, \"method\": \"tools/call\", \"params\": {\"name\": \"%s\", \"arguments\": %s, \"_meta\": %s}}\n"
        .formatted(id, tool, arguments, meta);
  }

  private static String cancel(int id) {
    return "{\"jsonrpc\": \"2.0\", \"method\": \"notifications/cancelled\", \"params\": {\"requestId\": "
        + id
        + "}}\n";
  }

  private static List<JsonNode> messages(String lines) {
    return lines.lines().map(line -> Json.parse(line, "a message")).toList();
  }
}

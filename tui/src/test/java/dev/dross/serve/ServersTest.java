package dev.dross.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.Json;
import dev.dross.testing.Fixable;
import dev.dross.testing.Folder;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.ServerParameters;
import io.modelcontextprotocol.client.transport.StdioClientTransport;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapper;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

class ServersTest {
  private static final String TOKEN = "Authorization: Bearer right\r\n";

  @TempDir Path temp;
  private Folder crate;
  private HttpAdapter server;

  @BeforeEach
  void start() {
    crate = Fixable.in(temp);
    server =
        HttpAdapter.start(
            "127.0.0.1:0",
            "right",
            new Assessor(Project.locate(List.of(crate.path())), Optional.empty()),
            Folder.environment());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void refusesStrangers() throws IOException {
    assertThat(send("GET /tools", host() + TOKEN, ""))
        .startsWith("HTTP/1.1 200")
        .contains("\"confirm_mutation\"");
    assertThat(send("GET /tools", host(), "")).startsWith("HTTP/1.1 401");
    assertThat(send("GET /tools", host() + "Authorization: Bearer wrong\r\n", ""))
        .startsWith("HTTP/1.1 401");
    assertThat(send("GET /tools", host().replace("127.0.0.1", "other.test") + TOKEN, ""))
        .contains("403", "foreign_host");
    assertThat(send("GET /tools", host() + TOKEN + "Origin: http://localhost:1\r\n", ""))
        .contains("403", "foreign_origin");
    assertThat(send("POST /tools/map", host() + TOKEN + "Content-Length: 99999999\r\n", ""))
        .contains("413", "16 MB");
    assertThat(send("GET /tools/undo", host() + TOKEN, "")).startsWith("HTTP/1.1 405");
    assertThat(crate.dross("serve", "--bind", "0.0.0.0:0").failed(2))
        .contains("not a loopback address");
  }

  @Test
  void changesSourceOnlyWithBothConsents() throws IOException {
    Map<String, String> before = crate.files();
    assertThat(call("plan", "{\"limit\": 1}"))
        .contains("\"total\":2,\"next_offset\":1", "borrow_param")
        .doesNotContain("iter_clone");
    assertThat(call("apply", "{\"apply\": true}")).contains("400", "confirmation_required");
    assertThat(call("apply", "{\"apply\": true, \"confirm_mutation\": \"true\"}"))
        .contains("must be true or false");
    assertThat(call("apply", "{\"confirm_mutation\": true}")).contains("\"status\":\"reviewed\"");
    assertThat(call("apply", "{\"eval_spec\": \"a.json\"}")).contains("unknown_key");
    assertThat(crate.files()).isEqualTo(before);
    assertThat(call("apply", "{\"apply\": true, \"confirm_mutation\": true}"))
        .contains("\"status\":\"applied\"");
    assertThat(call("undo", "{}")).contains("confirmation_required");
    assertThat(crate.files()).isNotEqualTo(before);
    assertThat(call("undo", "{\"apply\": true, \"confirm_mutation\": true}"))
        .startsWith("HTTP/1.1 200")
        .contains("\"files\":[\"src/lib.rs\",\"src/other.rs\"]");
    assertThat(crate.files()).isEqualTo(before);
  }

  @Test
  void reachesNothingOutsideTheRoot() throws IOException {
    crate
        .write("../outside/lib.rs", "pub fn hidden() {}\n")
        .shell("ln -s ../../outside src/linked && ln -s ../outside/out.md linked.md")
        .ok();
    assertThat(crate.dross("items").ok()).contains("hidden");
    assertThat(call("items", "{\"with_private\": true}"))
        .contains("demo::api")
        .doesNotContain("hidden");
    for (String path : List.of("../outside", "src/linked", temp.resolve("outside").toString())) {
      assertThat(call("outline", Json.compact(Map.of("path", path)))).contains("outside_root");
      assertThat(
              call(
                  "skelebuild",
                  Json.compact(Map.of("action", "add_file", "targets", List.of(path + "/lib.rs")))))
          .contains("outside_root");
    }
    assertThat(call("skelebuild", "{\"action\": \"new\", \"doc\": \"linked\"}"))
        .contains("outside_root");
    assertThat(call("apply", "{\"plan\": \"../../../outside/plan\"}"))
        .contains("is not a plan's name");
    crate.dross("skelebuild", "add-file", "src/linked/lib.rs").ok();
    assertThat(call("skelebuild", "{\"action\": \"preview\"}"))
        .startsWith("HTTP/1.1 400")
        .contains("outside_root", "src/linked/lib.rs")
        .doesNotContain("hidden");
    crate.dross("skelebuild", "remove", "0").ok();
    crate.dross("skelebuild", "add-file", "src/other.rs").ok();
    assertThat(call("skelebuild", "{\"action\": \"preview\"}"))
        .startsWith("HTTP/1.1 200")
        .contains("pub fn copy");
  }

  @Test
  void theOfficialClientDrivesItOverStdio() {
    crate.shell("git init -q && git add -A && git commit -qm one && dross --version").ok();
    ServerParameters program =
        ServerParameters.builder(Folder.CHECKOUT.resolve("dross").toString())
            .args("mcp", "--stdio", crate.path().toString())
            .build();
    try (McpSyncClient client =
        McpClient.sync(
                new StdioClientTransport(
                    program, new JacksonMcpJsonMapper(JsonMapper.builder().build())))
            .requestTimeout(Duration.ofMinutes(3))
            .initializationTimeout(Duration.ofMinutes(3))
            .build()) {
      client.initialize();
      assertThat(client.listTools().tools())
          .extracting(McpSchema.Tool::name)
          .contains("hotspots", "diff", "items", "outline", "lint", "plan", "apply", "skelebuild");
      BiFunction<String, Map<String, Object>, String> call =
          (tool, arguments) ->
              client.callTool(new McpSchema.CallToolRequest(tool, arguments, Map.of())).toString();
      assertThat(call.apply("hotspots", Map.of("offset", 1)))
          .contains("demo::other::copy", "isError=false")
          .doesNotContain("demo::size");
      assertThat(call.apply("lint", Map.of("path", "src/other.rs"))).contains("iter_clone");
      assertThat(call.apply("diff", Map.of())).contains("\"converged\":true");
      assertThat(call.apply("outline", Map.of("target", "api"))).contains("pub fn api");
      assertThat(call.apply("hotspots", Map.of("dimension", "blot")))
          .contains("isError=true", "did you mean `bloat`");
      assertThat(call.apply("skelebuild", Map.of("action", "add", "targets", List.of("size"))))
          .contains("demo::size");
      assertThat(call.apply("skelebuild", Map.of("action", "inject", "text", "## Größe")))
          .contains("demo::size");
      assertThat(crate.read("skeleton.md")).contains("fn size", "## Größe");
    }
  }

  @Test
  void aLineThatIsNoMessageDoesNotEndTheSession() {
    assertThat(crate.piping(("\nnonsense\n" + Folder.MCP_GREETING).getBytes(UTF_8), "mcp").ok())
        .contains("-32700", "serverInfo");
  }

  private String host() {
    return "Host: " + URI.create(server.url()).getAuthority() + "\r\n";
  }

  private String call(String tool, String body) throws IOException {
    return send(
        "POST /tools/" + tool, host() + TOKEN + "Content-Length: " + body.length() + "\r\n", body);
  }

  /** By hand, since an HTTP client will not send a Host of one's choosing. */
  private String send(String request, String headers, String body) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket.setSoTimeout(120_000);
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nConnection: close\r\n" + headers + "\r\n" + body)
                  .getBytes(UTF_8));
      BufferedReader answer =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      return answer.readLine()
          + " "
          + answer.lines().filter(line -> line.startsWith("{")).findFirst().orElseThrow();
    }
  }
}

package dev.dross.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.session.Progress;
import dev.dross.engine.session.Session;
import dev.dross.engine.store.Json;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The tool calls that an MCP client has made and not had answered. The SDK knows nothing of
 * cancelling one, and gives a tool no way to tell which request it serves.
 */
final class McpCalls {
  /** Where a request's id is put for its tool to find. */
  private static final String ID = "dross/request";

  private static final long PAUSE = Duration.ofMillis(200).toNanos();

  private final OutputStream out;
  private final Map<String, Cancellation> open = new ConcurrentHashMap<>();

  private record Notification(String jsonrpc, String method, Map<String, Object> params) {}

  McpCalls(OutputStream out) {
    this.out = out;
  }

  /** Takes note of a message as soon as it arrives, and gives what to hand the SDK, if anything. */
  Optional<String> arrived(String line) {
    JsonNode message = Json.parse(line, "the request");
    String method = message.path("method").asString("");
    if (method.equals("notifications/cancelled")) {
      Optional.ofNullable(open.get(message.at("/params/requestId").toString()))
          .ifPresent(Cancellation::request);
      return Optional.empty();
    }
    if (!method.equals("tools/call")
        || !message.has("id")
        || !(message.path("params") instanceof ObjectNode params)) {
      return Optional.of(line);
    }
    String id = message.path("id").toString();
    open.put(id, new Cancellation());
    (params.path("_meta") instanceof ObjectNode meta ? meta : params.putObject("_meta"))
        .put(ID, id);
    return Optional.of(message.toString());
  }

  /**
   * The session for a request: it can be cancelled, and reports progress if the client asked for
   * that.
   */
  Session sessionFor(McpSchema.CallToolRequest request, Session served) {
    Map<String, Object> meta = Objects.requireNonNullElse(request.meta(), Map.of());
    Session session =
        served.cancelledBy(open.getOrDefault(String.valueOf(meta.get(ID)), new Cancellation()));
    Object token = meta.get("progressToken");
    return token == null ? session : session.reportingTo(new Reporter(token));
  }

  /**
   * The stream for the SDK, which drops the answer to a cancelled request, as the protocol asks.
   */
  OutputStream answers() {
    return new ByteArrayOutputStream() {
      @Override
      public void flush() throws IOException {
        List<String> lines = toString(UTF_8).lines().toList();
        reset();
        for (String line : lines) {
          Cancellation call = open.remove(Json.parse(line, "an answer").path("id").toString());
          if (call == null || !call.isRequested()) {
            send(line);
          }
        }
      }
    };
  }

  synchronized void send(String line) throws IOException {
    out.write((line + "\n").getBytes(UTF_8));
    out.flush();
  }

  /** The protocol wants a number that only grows, so it counts the notifications. */
  private final class Reporter implements Consumer<Progress> {
    private final Object token;
    private long due = System.nanoTime();
    private int sent;

    Reporter(Object token) {
      this.token = token;
    }

    @Override
    public synchronized void accept(Progress progress) {
      if (progress instanceof Progress.Counted && System.nanoTime() - due < 0) {
        return;
      }
      due = System.nanoTime() + PAUSE;
      Map<String, Object> params =
          Map.of("progressToken", token, "progress", ++sent, "message", progress.text());
      try {
        send(
            Json.compact(new Notification("2.0", "notifications/progress", new TreeMap<>(params))));
      } catch (IOException e) {
        // The client has gone, which the end of its input shows too.
      }
    }
  }
}

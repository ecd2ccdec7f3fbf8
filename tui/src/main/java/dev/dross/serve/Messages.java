package dev.dross.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.Workers;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * An MCP client's lines, less those that are no message. The SDK would stop reading at one of
 * those, so they are answered here.
 */
final class Messages extends InputStream {
  /** The SDK writes on a thread of its own, and drops what is unsent when its input ends. */
  private static final Duration LAST_ANSWER = Duration.ofMillis(500);

  private final InputStream in;
  private final McpCalls calls;

  /** An empty line marks the end. */
  private final BlockingQueue<String> waiting = new LinkedBlockingQueue<>();

  private final McpJsonMapper json;
  private final CountDownLatch ended = new CountDownLatch(1);
  private InputStream current = InputStream.nullInputStream();

  private record Fault(int code, String message) {}

  private Messages(InputStream in, McpCalls calls, McpJsonMapper json) {
    this.in = new BufferedInputStream(in);
    this.calls = calls;
    this.json = json;
  }

  static Messages start(InputStream in, McpCalls calls, McpJsonMapper json) {
    Messages messages = new Messages(in, calls, json);
    Workers.thread("mcp-input", messages::readAhead).start();
    return messages;
  }

  void awaitEnd() throws InterruptedException {
    ended.await();
  }

  @Override
  public int read() throws IOException {
    return isOpen() ? current.read() : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    return isOpen() ? current.read(buffer, offset, length) : -1;
  }

  private boolean isOpen() throws IOException {
    try {
      while (current.available() == 0 && ended.getCount() > 0) {
        String line = waiting.take();
        if (line.isEmpty()) {
          LockSupport.parkNanos(LAST_ANSWER.toNanos());
          ended.countDown();
        } else {
          current = new ByteArrayInputStream((line + "\n").getBytes(UTF_8));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      ended.countDown();
    }
    return current.available() > 0;
  }

  /** The SDK reads nothing while a tool runs, and that is when a cancellation comes. */
  private void readAhead() {
    try {
      boolean more = true;
      while (more) {
        more = nextLine();
      }
    } catch (IOException e) {
      // A broken stream ends the session as its end does.
    } finally {
      waiting.add("");
    }
  }

  private boolean nextLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int next = in.read();
    for (; next >= 0 && next != '\n'; next = in.read()) {
      if (line.size() <= DecodedText.LIMIT_BYTES) {
        line.write(next);
      }
    }
    String text = line.toString(UTF_8).replace('\r', ' ');
    if (line.size() > DecodedText.LIMIT_BYTES) {
      refuse(
          new Fault(
              McpSchema.ErrorCodes.INVALID_REQUEST,
              "the request is larger than the limit of 16 MB"));
    } else if (!text.isBlank()) {
      take(text);
    }
    return next >= 0;
  }

  /** A ping is answered here, since it must not wait behind a tool. */
  private void take(String text) throws IOException {
    JsonNode message;
    try {
      message = Json.parse(text, "the request");
    } catch (DrossException e) {
      refuse(new Fault(McpSchema.ErrorCodes.PARSE_ERROR, "the line is not a JSON-RPC message"));
      return;
    }
    JsonNode id = message.path("id");
    String method = message.path("method").asString("");
    JsonNode params = message.path("params");
    boolean isRequest = id.isString() || id.isIntegralNumber();
    if (isRequest && method.equals("ping")) {
      reply(id.toString(), "result", Map.of());
    } else if (isRequest && method.equals("tools/call") && !isCall(params)) {
      reply(
          id.toString(),
          "error",
          new Fault(
              McpSchema.ErrorCodes.INVALID_PARAMS,
              "`params` needs a `name`, and `arguments` must be an object"));
    } else if (!isMessage(text)) {
      reply(
          isRequest ? id.toString() : "null",
          "error",
          new Fault(McpSchema.ErrorCodes.INVALID_REQUEST, "the line is not a JSON-RPC message"));
    } else {
      calls.arrived(text).ifPresent(waiting::add);
    }
  }

  private static boolean isCall(JsonNode params) {
    return params.path("name").isString()
        && Stream.of("arguments", "_meta")
            .allMatch(key -> !params.hasNonNull(key) || params.path(key).isObject());
  }

  private boolean isMessage(String text) {
    try {
      McpSchema.deserializeJsonRpcMessage(json, text);
      return true;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private void reply(String id, String kind, Object content) throws IOException {
    calls.send(
        "{\"jsonrpc\":\"2.0\",\"id\":" + id + ",\"" + kind + "\":" + Json.compact(content) + "}");
  }

  private void refuse(Fault fault) throws IOException {
    reply("null", "error", fault);
  }
}

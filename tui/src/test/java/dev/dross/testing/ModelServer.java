package dev.dross.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dross.engine.store.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A model on the loopback address. It gives the replies that it was told to, and then the last one
 * again.
 */
public final class ModelServer implements AutoCloseable {

  public final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Queue<Reply> replies;
  private final HttpServer server;

  /** {@code key} is the header that carries it. */
  public record Request(String path, String key, String body, Instant time) {}

  /** With a {@code status} of 0, no answer ever comes. */
  public record Reply(int status, String body, String retryAfter) {
    public static Reply openAi(String text, String end) {
      return new Reply(
          200,
          """
      {"id": "1", "object": "chat.completion", "created": 1, "model": "m", "usage": {"prompt_tokens": 1, "completion_tokens": 1, "total_tokens": 2},
       "choices": [{"index": 0, "message": {"role": "assistant", "content": %s}, "finish_reason": "%s"}]}"""
              .formatted(Json.compact(text), end),
          "");
    }

    public static Reply anthropic(String text, String end) {
      return new Reply(
          200,
          """
      {"id": "1", "type": "message", "role": "assistant", "model": "m", "usage": {"input_tokens": 1, "output_tokens": 1},
       "content": [{"type": "text", "text": %s}], "stop_reason": "%s"}"""
              .formatted(Json.compact(text), end),
          "");
    }
  }

  public ModelServer(Reply... replies) throws IOException {
    this.replies = new ConcurrentLinkedQueue<>(List.of(replies));
    this.server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/v1";
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String key =
        Objects.requireNonNullElse(
            exchange.getRequestHeaders().getFirst("x-api-key"),
            exchange.getRequestHeaders().getFirst("Authorization"));
    requests.add(
        new Request(
            exchange.getRequestURI().getPath(),
            key,
            new String(exchange.getRequestBody().readAllBytes(), UTF_8),
            Instant.now()));
    Reply reply = replies.size() > 1 ? replies.remove() : replies.element();
    if (reply.status() == 0) {
      return;
    }
    try (exchange) {
      if (!reply.retryAfter().isEmpty()) {
        exchange.getResponseHeaders().set("Retry-After", reply.retryAfter());
      }
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(reply.status(), 0);
      exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
    }
  }
}

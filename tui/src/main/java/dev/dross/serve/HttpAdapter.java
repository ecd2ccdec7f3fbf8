package dev.dross.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dross.engine.DrossException;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Session;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import dev.dross.serve.tools.ServedRoot;
import dev.dross.serve.tools.ServerTool;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tools over HTTP, for this machine alone: {@code GET /tools}, and {@code POST /tools/NAME}
 * with a JSON object.
 */
public final class HttpAdapter implements AutoCloseable {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(localhost|127(?:\\.\\d{1,3}){3}|\\[::1])(?::(\\d{1,5}))?", Pattern.CASE_INSENSITIVE);
  private static final String ROUTE = "/tools";
  private static final int TOOLS_AT_ONCE = 8;

  /** How long a client may take to send its request. */
  private static final String SECONDS_TO_ASK = "30";

  private final HttpServer server;
  private final ServedRoot root;
  private final byte[] token;
  private final Semaphore tools = new Semaphore(TOOLS_AT_ONCE, true);

  private record Listing(String schema, List<ServerTool.Listed> tools) {}

  private record Response(int status, String json) {
    static Response refusing(int status, String code, String message, String hint) {
      return new Response(
          status, ServerTool.Reply.of(DrossException.input(code, message, hint)).json());
    }
  }

  private HttpAdapter(HttpServer server, ServedRoot root, String token) {
    this.server = server;
    this.root = root;
    this.token = token.getBytes(UTF_8);
  }

  /**
   * Listens on {@code HOST:PORT}.
   *
   * @deprecated use {@link #start(String, String, Assessor, Map)}
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static HttpAdapter start(String bind, String token, Confines confines) {
    return start(bind, token, confines.served(), confines.environment());
  }

  /** Listens on {@code HOST:PORT}. The host is matched as text, so no name is ever looked up. */
  public static HttpAdapter start(
      String bind, String token, Assessor served, Map<String, String> environment) {
    ServedRoot root = new ServedRoot(new Session(served, environment));
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", SECONDS_TO_ASK);
    Matcher address = ADDRESS.matcher(bind);
    try {
      if (!address.matches() || address.group(2) == null) {
        throw new IllegalArgumentException(bind);
      }
      InetAddress host =
          address.group(1).equalsIgnoreCase("localhost")
              ? InetAddress.getLoopbackAddress()
              : InetAddress.ofLiteral(address.group(1));
      HttpAdapter adapter =
          new HttpAdapter(
              HttpServer.create(new InetSocketAddress(host, Integer.parseInt(address.group(2))), 0),
              root,
              token);
      adapter.server.createContext("/", adapter::handle);
      // A thread for each request, so that one that stalls holds up no other.
      adapter.server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
      adapter.server.start();
      return adapter;
    } catch (IllegalArgumentException e) {
      throw DrossException.input(
          "not_loopback",
          "`" + bind + "` is not a loopback address with a port",
          "dross serves this machine only; give one like --bind 127.0.0.1:3799");
    } catch (IOException e) {
      throw DrossException.environment(
          "bind",
          "cannot listen on " + bind + ": " + e.getMessage(),
          "choose another port, or 0 for any free one");
    }
  }

  public static String newToken() {
    byte[] random = new byte[24];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  public String url() {
    InetAddress host = server.getAddress().getAddress();
    return "http://"
        + (host instanceof Inet6Address ? "[::1]" : host.getHostAddress())
        + ":"
        + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response = refusal(exchange).orElse(null);
      response = response != null ? response : answer(exchange);
      byte[] body = (response.json() + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      if (response.status() == 401) {
        exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
      }
      exchange.sendResponseHeaders(response.status(), body.length);
      exchange.getResponseBody().write(body);
      exchange.getResponseBody().flush();
      // A client that is still sending would get a reset, and never see its refusal.
      exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
    }
  }

  /**
   * A web page can make a browser call a loopback port, by its address or by a name of its own that
   * resolves there.
   */
  private Optional<Response> refusal(HttpExchange exchange) {
    Function<String, List<String>> header =
        name -> exchange.getRequestHeaders().getOrDefault(name, List.of());
    if (header.apply("Host").size() != 1 || !isOwn(header.apply("Host").getFirst())) {
      return Optional.of(
          Response.refusing(
              403, "foreign_host", "the Host header does not name this server", "call " + url()));
    }
    if (!header.apply("Origin").stream()
        .allMatch(
            origin ->
                origin.startsWith("http://") && isOwn(origin.substring("http://".length())))) {
      return Optional.of(
          Response.refusing(
              403,
              "foreign_origin",
              "requests from web pages are refused",
              "send no Origin header"));
    }
    boolean known =
        header.apply("Authorization").stream()
            .anyMatch(
                value ->
                    value.regionMatches(true, 0, "Bearer ", 0, 7)
                        && MessageDigest.isEqual(
                            token, value.substring(7).strip().getBytes(UTF_8)));
    return known
        ? Optional.empty()
        : Optional.of(
            Response.refusing(
                401,
                "unauthorized",
                "the token is missing or wrong",
                "send: Authorization: Bearer TOKEN"));
  }

  private boolean isOwn(String host) {
    Matcher address = ADDRESS.matcher(host);
    return address.matches()
        && Integer.parseInt(Objects.requireNonNullElse(address.group(2), "80"))
            == server.getAddress().getPort();
  }

  private Response answer(HttpExchange exchange) {
    String path = String.valueOf(exchange.getRequestURI().getPath());
    Optional<ServerTool<?>> tool =
        ServerTool.ALL.stream().filter(one -> path.equals(ROUTE + "/" + one.name())).findFirst();
    if (tool.isEmpty() && !path.equals(ROUTE)) {
      return Response.refusing(
          404, "unknown_tool", "there is nothing at " + path, "for the tools: GET " + ROUTE);
    }
    String method = tool.isEmpty() ? "GET" : "POST";
    if (!exchange.getRequestMethod().equals(method)) {
      return Response.refusing(405, "usage", path + " takes only " + method, "");
    }
    if (tool.isEmpty()) {
      return new Response(
          200,
          Json.compact(
              new Listing(
                  "dross.tools/1", ServerTool.ALL.stream().map(ServerTool::listed).toList())));
    }
    try {
      String length = exchange.getRequestHeaders().getFirst("Content-Length");
      DecodedText.checkLimit(length == null ? 0 : Long.parseLong(length.strip()), "request");
      ServerTool.Reply answer =
          call(tool.get(), DecodedText.readLimited(exchange.getRequestBody(), "request").text());
      return new Response(List.of(200, 409, 400, 500).get(answer.exit()), answer.json());
    } catch (DrossException e) {
      return new Response(e.code().equals("too_large") ? 413 : 400, ServerTool.Reply.of(e).json());
    }
  }

  private ServerTool.Reply call(ServerTool<?> tool, String arguments) {
    tools.acquireUninterruptibly();
    try {
      return tool.call(root, arguments);
    } finally {
      tools.release();
    }
  }
}

package dev.dross.engine.optimize.llm;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.store.Json;
import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;

/**
 * LangChain4j's transport. Its own drops the headers of a failure, and with them {@code
 * Retry-After}, and cannot be cancelled.
 */
final class PatientHttp implements HttpClient, HttpClientBuilder {
  private static final int TRIES = 4;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(2);
  private static final Duration POLL = Duration.ofMillis(50);

  private final java.net.http.HttpClient client =
      java.net.http.HttpClient.newBuilder()
          .version(java.net.http.HttpClient.Version.HTTP_1_1)
          .build();
  private final Duration limit;
  private final Cancellation cancellation;
  private final UnaryOperator<String> hide;

  PatientHttp(Duration limit, Cancellation cancellation, UnaryOperator<String> hide) {
    this.limit = limit;
    this.cancellation = cancellation;
    this.hide = hide;
  }

  @Override
  public SuccessfulHttpResponse execute(HttpRequest request) {
    for (int tries = 1; ; tries++) {
      Duration pause = FIRST_PAUSE.multipliedBy(1L << (tries - 1));
      String failure;
      boolean mayPass = true;
      try {
        HttpResponse<String> response = send(request);
        int status = response.statusCode();
        if (status / 100 == 2) {
          return SuccessfulHttpResponse.builder()
              .statusCode(status)
              .headers(response.headers().map())
              .body(response.body())
              .build();
        }
        failure = "answered " + status + ": " + reasonIn(response.body());
        pause = pauseIn(response.headers()).orElse(pause);
        mayPass =
            status >= 500
                || status == 408
                || status == 409
                || (status == 429 && !response.body().contains("insufficient_quota"));
      } catch (TimeoutException _) {
        failure = "did not answer in " + limit.toSeconds() + " s";
      } catch (ExecutionException e) {
        failure = "cannot be reached: " + e.getCause();
      }
      boolean isTooLong = pause.compareTo(LONGEST_PAUSE) > 0;
      if (!mayPass || tries == TRIES || isTooLong) {
        throw DrossException.environment(
            "model_failed",
            hide.apply("the model at " + request.url() + " " + failure),
            !mayPass
                ? "check the model's name, URL, key and quota"
                : isTooLong
                    ? "it asks for a pause of "
                        + pause.toSeconds()
                        + " s; run the command again then"
                    : "it was tried " + TRIES + " times; run the command again later");
      }
      sleep(pause);
    }
  }

  @Override
  public void execute(
      HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
    throw new UnsupportedOperationException("dross asks for no streams");
  }

  private HttpResponse<String> send(HttpRequest request)
      throws ExecutionException, TimeoutException {
    var post =
        java.net.http.HttpRequest.newBuilder(URI.create(request.url()))
            .POST(java.net.http.HttpRequest.BodyPublishers.ofString(request.body()));
    request.headers().forEach((name, values) -> values.forEach(value -> post.header(name, value)));
    Future<HttpResponse<String>> response =
        client.sendAsync(post.build(), HttpResponse.BodyHandlers.ofString());
    try {
      for (long deadline = System.nanoTime() + limit.toNanos();
          !response.isDone() && System.nanoTime() - deadline < 0; ) {
        sleep(POLL);
      }
      return response.get(0, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      cancellation.request();
      throw new ExecutionException(e);
    } finally {
      response.cancel(true);
    }
  }

  private String reasonIn(String body) {
    String reason =
        hide.apply(
                Json.oneValue(body)
                    .map(json -> json.at("/error/message").asString(body))
                    .orElse(body))
            .strip();
    return reason.substring(0, Math.min(reason.length(), 300));
  }

  private static Optional<Duration> pauseIn(HttpHeaders headers) {
    return headers
        .firstValue("retry-after")
        .map(String::strip)
        .flatMap(
            when -> {
              if (when.matches("\\d{1,9}(\\.\\d+)?")) {
                return Optional.of(Duration.ofMillis(Math.round(Double.parseDouble(when) * 1000)));
              }
              try {
                return Optional.of(
                    Duration.between(
                        Instant.now(),
                        ZonedDateTime.parse(when, DateTimeFormatter.RFC_1123_DATE_TIME)
                            .toInstant()));
              } catch (DateTimeParseException _) {
                return Optional.empty();
              }
            });
  }

  private void sleep(Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    do {
      cancellation.check();
      try {
        Thread.sleep(POLL);
      } catch (InterruptedException _) {
        cancellation.request();
      }
    } while (System.nanoTime() - deadline < 0);
  }

  // The limit is the user's, whatever LangChain4j's defaults are.

  @Override
  public Duration connectTimeout() {
    return limit;
  }

  @Override
  public HttpClientBuilder connectTimeout(Duration ignored) {
    return this;
  }

  @Override
  public Duration readTimeout() {
    return limit;
  }

  @Override
  public HttpClientBuilder readTimeout(Duration ignored) {
    return this;
  }

  @Override
  public HttpClient build() {
    return this;
  }
}

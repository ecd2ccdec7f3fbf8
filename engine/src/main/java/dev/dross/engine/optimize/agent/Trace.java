package dev.dross.engine.optimize.agent;

import dev.dross.engine.cargo.Run;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.store.Json;
import java.time.Duration;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One run of an agent.
 *
 * @param output null if it failed
 * @param stdout what it printed besides an output
 * @param exit -1 if it took too long
 * @param failure why there is no output; null if there is one
 */
public record Trace(
    JsonNode input,
    @Nullable JsonNode output,
    @Nullable String stdout,
    String stderr,
    int exit,
    double seconds,
    @Nullable String failure) {
  /** What a harness prints before the result, since a function is free to print too. */
  static final String RESULT = "<dross-harness-result>";

  private static final int KEPT = 64_000;

  /** {@code hide} takes keys out of what the agent wrote. */
  static Trace of(JsonNode input, Run run, Duration limit, UnaryOperator<String> hide) {
    String[] out = hide.apply(run.out()).split(RESULT, -1);
    String last = out[out.length - 1];
    Optional<JsonNode> output = run.succeeded() ? Json.oneValue(last) : Optional.empty();
    String failure =
        output.isPresent()
            ? null
            : run.timedOut()
                ? "it took longer than " + limit.toSeconds() + " s"
                : !run.succeeded()
                    ? "it ended with exit code " + run.exit()
                    : last.isBlank()
                        ? "it printed nothing"
                        : "what it printed is not one JSON value";
    String printed = output.isPresent() && out.length == 1 ? "" : out[0];
    return new Trace(
        input,
        output.orElse(null),
        printed.isEmpty() ? null : end(printed),
        end(hide.apply(run.err())),
        run.exit(),
        run.time().toMillis() / 1000.0,
        failure);
  }

  private static String end(String text) {
    return Secrets.masked(text.substring(Math.max(0, text.length() - KEPT)));
  }
}

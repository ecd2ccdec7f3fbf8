package dev.dross.cli.optimize;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.PositiveNumber;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.session.Agents;
import dev.dross.engine.session.Answer;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import dev.dross.serve.Effect;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(
    description =
        "It prints the agent's output, and records a trace. It exits 1 if the agent crashes, takes too long or prints something other than JSON.",
    footer = {
      "  dross invoke support --input '{\"text\": \"Where is my parcel?\"}'",
      "  dross invoke support < input.json"
    })
@CommandEffects(effect = Effect.COMPILES, prints = "trace", saves = ".dross/agents/")
public final class InvokeCommand implements Action {
  @Parameters(paramLabel = "NAME", description = "A registered agent.")
  private String name = "";

  @Option(names = "--input", paramLabel = "JSON", description = "One JSON value. Default: stdin.")
  private @Nullable String input;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = PositiveNumber.class,
      description = "For the run, without the build. Default: the spec's, or 60.")
  private @Nullable Integer seconds;

  @Override
  public int run(Output output) {
    if (input == null && output.shell.isTerminal().test(0)) {
      throw DrossException.input(
          "usage", "there is no input, and stdin is a terminal", "give it with --input JSON");
    }
    JsonNode value =
        inputOf(
            input == null || input.equals("-")
                ? DecodedText.readLimited(output.shell.in(), "input").text()
                : input);
    Answer<Agents.Invoked> answer =
        output.ask(
            output.shell.session(),
            session ->
                Agents.invoke(
                    session, name, value, Optional.ofNullable(seconds).map(Duration::ofSeconds)));
    Agents.Invoked trace = answer.value();
    output.print(
        answer,
        (_, out) -> {
          if (trace.output() != null) {
            out.line(Json.compact(trace.output()));
          } else {
            output.err.line(Ink.RED.of("failed: "), String.valueOf(trace.failure()));
            Run.tail(Objects.requireNonNullElse(trace.stdout(), "") + "\n" + trace.stderr())
                .lines()
                .forEach(line -> output.err.line("    ", line));
          }
          output.flush();
          output.err.line(
              Ink.DIM.of(
                  Words.format("%.2f s; the trace is %s", trace.seconds(), trace.artifact())));
        });
    return trace.failure() == null ? 0 : 1;
  }

  static JsonNode inputOf(String typed) {
    return Json.oneValue(typed)
        .orElseThrow(
            () ->
                DrossException.input(
                    "malformed",
                    "the input is not one JSON value",
                    "a text needs its own quotes, as in --input '\"Hello\"'"));
  }
}

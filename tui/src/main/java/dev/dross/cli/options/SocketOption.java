package dev.dross.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.cli.Shell;
import dev.dross.cli.output.Output;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.store.Json;
import dev.dross.serve.Request;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that has a running {@code dross watch} do the work. */
public final class SocketOption {
  @Option(
      names = "--sock",
      paramLabel = "SOCK",
      order = 82,
      description = "Ask the `dross watch` on this socket. PATH then defaults to what it serves.")
  private @Nullable Path socket;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** What a server was started on; {@code policy} is empty if it has no file. */
  public record Places(List<String> paths, String policy) {}

  /** Runs the command on the server, and gives its exit code; empty if it is to run here. */
  public Optional<Integer> forward(String name, Output output) {
    Shell shell = output.shell;
    if (socket == null || shell.served().isPresent()) {
      return Optional.empty();
    }
    List<String> arguments =
        Stream.concat(
                Stream.of(name),
                requireNonNull(command).commandLine().getParseResult().originalArgs().stream())
            .toList();
    Map<String, String> environment = new HashMap<>(shell.environment());
    environment.keySet().retainAll(List.of("TERM", "NO_COLOR"));
    Request.Answer answer =
        new Request(
                Request.Kind.RUN,
                arguments,
                shell.folder().toAbsolutePath().toString(),
                environment,
                IntStream.of(1).filter(shell.isTerminal()).boxed().toList())
            .send(shell.folder().resolve(socket));
    output.out.raw(new String(answer.out(), UTF_8));
    output.err.raw(new String(answer.err(), UTF_8));
    return Optional.of(answer.exit());
  }

  /**
   * The shell, with the server's paths and the facts that it has parsed. They are keyed by content,
   * so none can be stale.
   */
  public Shell seeded(Shell shell) {
    if (socket == null) {
      return shell;
    }
    Request.Answer answer = Request.of(Request.Kind.FACTS).send(shell.folder().resolve(socket));
    Places places = Json.read(new String(answer.err(), UTF_8), Places.class, "the server's answer");
    FactsReader reader = new FactsReader();
    reader.seed(answer.out());
    return new Shell(
        shell.in(),
        shell.out(),
        shell.err(),
        shell.folder(),
        shell.environment(),
        shell.isTerminal(),
        Optional.of(
            new Shell.Served(
                places.paths().stream().map(Path::of).toList(),
                Optional.of(places.policy()).filter(path -> !path.isEmpty()).map(Path::of),
                reader)));
  }
}

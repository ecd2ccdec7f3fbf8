package dev.dross.cli.automate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.cli.Main;
import dev.dross.cli.Shell;
import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.options.SocketOption;
import dev.dross.cli.output.Output;
import dev.dross.engine.DrossException;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.session.Assessing;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.TreeWatch;
import dev.dross.engine.store.Json;
import dev.dross.serve.Request;
import dev.dross.serve.SocketServer;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "`analyze`, `heatmap` and `explore` then take --sock. Every answer reads the files again, so none is stale. It runs until `dross reap`.",
    footer = {"  dross watch --sock /tmp/dross.sock . &", "  dross heatmap --sock /tmp/dross.sock"})
@CommandEffects(prints = "watch")
public final class WatchCommand implements Action {
  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(
      names = "--sock",
      paramLabel = "SOCK",
      required = true,
      description = "The Unix socket to make.")
  private Path socket = Path.of("");

  public record Watching(String schema, String socket) {}

  @Override
  public int run(Output output) {
    Assessor assessor = scope.assessor(output.shell);
    Shell.Served served =
        new Shell.Served(
            assessor.project().named(),
            assessor.policyFile().map(Path::toAbsolutePath),
            assessor.reader());
    Session session = new Session(assessor, output.shell.environment());
    Assessing.workTree(session);
    try (SocketServer server = SocketServer.open(output.shell.folder().resolve(socket))) {
      TreeWatch.start(assessor.project(), () -> parseAhead(session));
      if (output.json) {
        output.document(new Watching("dross.watch/1", socket.toString()));
      }
      output.err.line("serving on ", socket);
      output.flush();
      server.serve(request -> answer(request, served));
    }
    return 0;
  }

  private static void parseAhead(Session session) {
    try {
      Assessing.readAhead(session);
    } catch (DrossException e) {
      // The next request meets it too, and has someone to tell.
    }
  }

  private static Request.Answer answer(Request request, Shell.Served served) {
    if (request.kind() == Request.Kind.FACTS) {
      String paths =
          Json.compact(
              new SocketOption.Places(
                  served.paths().stream().map(Path::toString).toList(),
                  served.policy().map(Path::toString).orElse("")));
      return new Request.Answer(0, served.reader().export(), paths.getBytes(UTF_8));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    boolean looks =
        Set.of("analyze", "heatmap").contains(request.arguments().stream().findFirst().orElse(""));
    int exit =
        !looks
            ? 2
            : Main.run(
                request.arguments(),
                new Shell(
                    InputStream.nullInputStream(),
                    out,
                    err,
                    Path.of(request.folder()),
                    request.environment(),
                    request.terminals()::contains,
                    Optional.of(served)));
    return new Request.Answer(exit, out.toByteArray(), err.toByteArray());
  }
}

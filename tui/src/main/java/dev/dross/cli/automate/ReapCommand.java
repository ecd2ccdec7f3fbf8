package dev.dross.cli.automate;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Output;
import dev.dross.serve.Request;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(footer = "  dross reap --sock /tmp/dross.sock")
@CommandEffects(prints = "reap")
public final class ReapCommand implements Action {
  @Option(
      names = "--sock",
      paramLabel = "SOCK",
      required = true,
      description = "The socket of a `dross watch`.")
  private Path socket = Path.of("");

  public record Reaped(String schema, String socket) {}

  @Override
  public int run(Output output) {
    Request.of(Request.Kind.STOP).send(output.shell.folder().resolve(socket));
    if (output.json) {
      output.document(new Reaped("dross.reap/1", socket.toString()));
    }
    return 0;
  }
}

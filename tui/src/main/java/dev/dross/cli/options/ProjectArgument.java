package dev.dross.cli.options;

import dev.dross.cli.Shell;
import dev.dross.engine.session.Session;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The argument of a command that is about a whole project. */
public final class ProjectArgument {
  @Parameters(
      paramLabel = "PATH",
      arity = "0..1",
      description = "Anywhere in the project. Default: .")
  private Path path = Path.of(".");

  /** The path as it was given. */
  public List<Path> typed() {
    return path.equals(Path.of(".")) ? List.of() : List.of(path);
  }

  public Session session(Shell shell) {
    return shell.sessionAt(path);
  }
}

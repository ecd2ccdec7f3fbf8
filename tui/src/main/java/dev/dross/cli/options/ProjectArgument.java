package dev.dross.cli.options;

import dev.dross.cli.Shell;
import dev.dross.engine.source.Project;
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

  public Project project(Shell shell) {
    return Project.locate(List.of(shell.folder().resolve(path)));
  }
}

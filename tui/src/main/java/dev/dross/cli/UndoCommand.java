package dev.dross.cli;

import dev.dross.engine.Words;
import dev.dross.engine.change.Journal;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "It refuses if a file has changed since. The last 20 applies can be undone, newest first.",
    footer = "  dross undo")
final class UndoCommand implements Action {
  @Parameters(
      paramLabel = "PATH",
      arity = "0..1",
      description = "Anywhere in the project. Default: .")
  private Path path = Path.of(".");

  private record Undone(String schema, List<RepoPath> files, List<String> warnings) {}

  @Override
  public int run(Output output) {
    Journal.Restored restored =
        Journal.undo(Project.locate(List.of(output.shell.folder().resolve(path))).root());
    restored.warnings().forEach(output::warn);
    if (output.json) {
      output.document(new Undone("dross.undo/1", restored.files(), restored.warnings()));
    } else {
      output.out.line("Restored ", Words.count(restored.files().size(), "file"));
      restored.files().forEach(file -> output.out.line("  ", file));
    }
    return 0;
  }
}

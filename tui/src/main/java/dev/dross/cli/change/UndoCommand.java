package dev.dross.cli.change;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ProjectArgument;
import dev.dross.cli.output.Output;
import dev.dross.engine.Words;
import dev.dross.engine.change.Journal;
import dev.dross.engine.source.RepoPath;
import dev.dross.serve.Effect;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "It refuses if a file has changed since. The last 20 applies can be undone, newest first.",
    footer = "  dross undo")
@CommandEffects(effect = Effect.CHANGES_SOURCE, prints = "undo")
public final class UndoCommand implements Action {
  @Mixin private ProjectArgument place = new ProjectArgument();

  public record Undone(String schema, List<RepoPath> files, List<String> warnings) {}

  @Override
  public int run(Output output) {
    Journal.Restored restored = Journal.undo(place.project(output.shell).root());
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

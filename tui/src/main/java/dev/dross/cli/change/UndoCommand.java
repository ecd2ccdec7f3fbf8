package dev.dross.cli.change;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ProjectArgument;
import dev.dross.cli.output.Output;
import dev.dross.engine.Words;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Undoing;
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
    Answer<List<RepoPath>> answer = output.ask(place.session(output.shell), Undoing::undo);
    return output.show(
        new Undone("dross.undo/1", answer.value(), answer.warnings()),
        out -> {
          out.line("Restored ", Words.count(answer.value().size(), "file"));
          answer.value().forEach(file -> out.line("  ", file));
        });
  }
}

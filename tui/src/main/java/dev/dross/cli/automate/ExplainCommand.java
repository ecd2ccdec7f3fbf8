package dev.dross.cli.automate;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Sections;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.brief.Explanation;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.source.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    footer = {"  dross explain .dross/plans/3fa9c1d2e0b4.json", "  dross explain snapshot.json"})
@CommandEffects(prints = "explain")
public final class ExplainCommand implements Action {
  @Parameters(
      paramLabel = "ARTIFACT",
      description = "A file in .dross/, or any saved --json output.")
  private Path artifact = Path.of("");

  @Override
  public int run(Output output) {
    Path folder = output.shell.folder();
    // Commands print an artifact's name from the root.
    Path fromRoot = Project.locate(List.of(folder.toAbsolutePath())).root().resolve(artifact);
    Path file =
        !Files.exists(folder.resolve(artifact)) && Files.exists(fromRoot)
            ? fromRoot
            : folder.resolve(artifact);
    if (!Files.exists(file) && Rules.BUILT_IN.unknown(artifact.toString()).isEmpty()) {
      throw DrossException.input(
          "path_not_found",
          "`" + artifact + "` is a lint, not a saved file",
          "run: dross lint --explain " + Words.shellWord(artifact.toString()));
    }
    Explanation explanation = Explanation.of(file);
    return output.show(
        explanation,
        out -> {
          explanation.summary().forEach(out::line);
          Sections.next(explanation.next(), out);
        });
  }
}

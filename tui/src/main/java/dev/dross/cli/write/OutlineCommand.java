package dev.dross.cli.write;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Output;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.Project;
import dev.dross.skelebuild.Place;
import dev.dross.skelebuild.excerpt.Outline;
import dev.dross.skelebuild.items.Finder;
import dev.dross.skelebuild.items.Match;
import dev.dross.skelebuild.items.Query;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "TARGET is a folder, a file, or an item as for `skelebuild add`; a crate's folder may come before it. Default: .",
    footer = {
      "  dross outline",
      "  dross outline crate::book::Book --private",
      "  dross outline crates/core --search 'open|close' --format rs"
    })
@CommandEffects(prints = "outline")
public final class OutlineCommand implements Action {
  private enum Format {
    MARKDOWN,
    RS
  }

  @Parameters(paramLabel = "TARGET", arity = "0..2", description = "What to outline.")
  private List<String> words = new ArrayList<>();

  @Mixin private SearchOptions options = new SearchOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "markdown or rs. Default: markdown.")
  private Format format = Format.MARKDOWN;

  public record Result(String schema, String format, String text) {}

  @Override
  public int run(Output output) {
    String first = words.isEmpty() ? "." : words.getFirst();
    Path folder = output.shell.folder().toAbsolutePath();
    boolean isPath =
        words.size() == 2
            || (!first.contains("::")
                && (first.matches(".*[/.].*") || Files.exists(folder.resolve(first))));
    Project project = Project.locate(List.of(isPath ? folder.resolve(first) : folder));
    Finder finder = new Finder(project, new FactsReader(), output.shell.environment());
    Outline outline =
        isPath && words.size() < 2
            ? Outline.ofPath(project, finder.own(), options::search)
            : ofItem(
                finder.find(new Query(words.getLast(), Place.of(project).folder(), false)), output);
    String text = format == Format.RS ? outline.rust() : outline.markdown();
    if (output.json) {
      output.document(new Result("dross.outline/1", format.name().toLowerCase(Locale.ROOT), text));
    } else {
      output.out.raw(text);
    }
    if (text.isBlank()) {
      output.err.line(
          "No items found.",
          outline.search().withPrivate() ? "" : " To include private ones, add --private.");
    }
    return 0;
  }

  private Outline ofItem(Match match, Output output) {
    match
        .interpreted()
        .ifPresent(
            resolved -> output.err.line("Interpreted `", words.getLast(), "` as `", resolved, "`"));
    return Outline.ofItem(match, options::search);
  }
}

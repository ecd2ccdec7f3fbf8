package dev.dross.cli.write;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.store.Settings;
import dev.dross.skelebuild.items.Codebase;
import dev.dross.skelebuild.items.ItemRow;
import dev.dross.skelebuild.items.ItemSearch;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Prints kind, path and file:line, with tabs between. Every path can be given to `skelebuild add`.",
    footer = {
      "  dross items --search 'parse|read'",
      "  dross items crates/core --private --search-spec doc --search unsafe"
    })
@CommandEffects(prints = "items")
public final class ItemsCommand implements Action {
  @Parameters(
      paramLabel = "PATH",
      arity = "0..1",
      description = "A workspace, crate, folder or file. Default: .")
  private Path path = Path.of(".");

  @Mixin private SearchOptions options = new SearchOptions();

  @Option(names = "--tests", description = "Also test code.")
  private boolean withTests;

  public record Listing(String schema, List<ItemRow> items) {}

  @Override
  public int run(Output output) {
    Project project = Project.locate(List.of(output.shell.folder().resolve(path)));
    SourceTree tree = project.scan(Settings.of(project.root()));
    project.requireRust(tree);
    Codebase code = new Codebase(tree, "", new FactsReader());
    code.workspace().warnings().stream()
        .filter(warning -> project.reports(warning.file()))
        .forEach(output::warn);
    ItemSearch search = options.search(withTests);
    List<ItemRow> rows = ItemRow.in(project, code, search);
    if (output.json) {
      output.document(new Listing("dross.items/1", rows));
    } else {
      rows.forEach(
          row ->
              output.out.line(
                  Ink.CYAN.of(row.kind()),
                  "\t",
                  row.path(),
                  "\t",
                  Ink.DIM.of(row.file() + ":" + row.line())));
    }
    if (rows.isEmpty()) {
      output.err.line(
          "No items found.",
          search.withPrivate() ? "" : " To include private ones, add --private.");
    }
    return 0;
  }
}

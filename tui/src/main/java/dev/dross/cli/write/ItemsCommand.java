package dev.dross.cli.write;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.engine.session.Answer;
import dev.dross.skelebuild.items.ItemRow;
import dev.dross.skelebuild.items.ItemSearch;
import dev.dross.skelebuild.session.Browsing;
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
    ItemSearch search = options.search(withTests);
    Answer<List<ItemRow>> answer =
        output.ask(output.shell.sessionAt(path), session -> Browsing.items(session, search));
    output.print(
        answer.map(rows -> new Listing("dross.items/1", rows)),
        (listing, out) ->
            listing
                .items()
                .forEach(
                    row ->
                        out.line(
                            Ink.CYAN.of(row.kind()),
                            "\t",
                            row.path(),
                            "\t",
                            Ink.DIM.of(row.file() + ":" + row.line()))));
    if (answer.value().isEmpty()) {
      output.err.line(
          "No items found.",
          search.withPrivate() ? "" : " To include private ones, add --private.");
    }
    return 0;
  }
}

package dev.dross.cli.write;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.output.Output;
import dev.dross.engine.lint.Secrets;
import dev.dross.engine.session.Answer;
import dev.dross.skelebuild.excerpt.Outline;
import dev.dross.skelebuild.session.Browsing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
    Optional<String> target =
        isPath && words.size() < 2 ? Optional.empty() : Optional.of(words.getLast());
    Answer<Browsing.Outlined> answer =
        output.ask(
            output.shell.sessionAt(isPath ? folder.resolve(first) : folder),
            session -> Browsing.outline(session, target, options::search));
    answer
        .value()
        .interpreted()
        .ifPresent(
            resolved -> output.err.line("Interpreted `", words.getLast(), "` as `", resolved, "`"));
    Outline outline = answer.value().outline();
    String plain = format == Format.RS ? outline.rust() : outline.markdown();
    String text = Secrets.maskingFor(output.shell.environment()).apply(plain);
    if (!text.equals(plain)) {
      output.warn(
          "secrets are masked as "
              + Secrets.MASK
              + "; to show them, set "
              + Secrets.VARIABLE
              + "=1");
    }
    output.print(
        answer.map(
            _ -> new Result("dross.outline/1", format.name().toLowerCase(Locale.ROOT), text)),
        (_, out) -> out.raw(text));
    if (text.isBlank()) {
      output.err.line(
          "No items found.",
          outline.search().withPrivate() ? "" : " To include private ones, add --private.");
    }
    return 0;
  }
}

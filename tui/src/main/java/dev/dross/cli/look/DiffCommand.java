package dev.dross.cli.look;

import dev.dross.cli.catalogue.Action;
import dev.dross.cli.catalogue.CommandEffects;
import dev.dross.cli.options.ScopeOptions;
import dev.dross.cli.output.Ink;
import dev.dross.cli.output.Output;
import dev.dross.cli.output.Printer;
import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.loss.SnapshotDiff;
import dev.dross.engine.session.Answer;
import dev.dross.engine.session.Comparing;
import java.nio.file.Path;
import java.util.List;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    description =
        "Give two snapshots as the paths, or --git. An item that only moved is not a change. A change of the composite under 0.005 counts as converged, unless a file could not be read.",
    footer = {
      "  dross analyze > before.json",
      "  dross analyze > after.json",
      "  dross diff before.json after.json",
      "  dross diff --git main --fail-on-regression 0.002 --format markdown"
    })
@CommandEffects(prints = "diff")
public final class DiffCommand implements Action {
  private enum Format {
    TEXT,
    MARKDOWN
  }

  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(
      names = "--git",
      paramLabel = "REVSPEC",
      description = "A revision against the work tree, or A..B, or A...B.")
  private @Nullable String revspec;

  @Option(
      names = "--fail-on-regression",
      paramLabel = "DELTA",
      arity = "0..1",
      parameterConsumer = OptionalNumber.class,
      description = "Exit 1 if items got worse, by more than this much loss. Default: 0.")
  private @Nullable Double tolerated;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text or markdown.")
  private Format format = Format.TEXT;

  /** Takes the next argument only if it is a number, so that a path may follow. */
  static final class OptionalNumber implements CommandLine.IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete")
    public void consumeParameters(
        Stack<String> arguments, CommandLine.Model.ArgSpec option, CommandSpec command) {
      option.setValue(
          !arguments.isEmpty() && arguments.peek().matches("\\d*\\.?\\d+([eE]-?\\d+)?")
              ? Double.parseDouble(arguments.pop())
              : 0.0);
    }
  }

  @Option(names = "--compliance", description = "Only the dimensions.")
  private boolean dimensionsOnly;

  @Option(names = "--heatmap", description = "Only the items.")
  private boolean itemsOnly;

  @Override
  public int run(Output output) {
    Answer<SnapshotDiff> answer =
        compare(output)
            .map(diff -> diff.keeping(dimensionsOnly || !itemsOnly, itemsOnly || !dimensionsOnly));
    output.print(answer, format == Format.MARKDOWN ? DiffMarkdown::print : DiffCommand::print);
    return tolerated != null && answer.value().regression().rise() > tolerated ? 1 : 0;
  }

  private Answer<SnapshotDiff> compare(Output output) {
    String revisions = revspec;
    if (revisions != null) {
      return output.ask(
          scope.session(output.shell), session -> Comparing.revisions(session, revisions));
    }
    if (scope.typed().size() != 2) {
      throw DrossException.input(
          "usage", "diff needs two snapshots, or --git", "run: dross diff --help");
    }
    Path folder = output.shell.folder();
    return output.warnOf(
        Comparing.snapshots(
            folder.resolve(scope.typed().getFirst()), folder.resolve(scope.typed().getLast())));
  }

  private static void print(SnapshotDiff diff, Printer out) {
    if (!diff.comparable()) {
      out.line(Ink.BOLD.of("not comparable"), ": the snapshots have different scoring versions");
      return;
    }
    out.line(
        Ink.BOLD.of("loss " + Words.change(diff.before(), "->", diff.after()) + "  "),
        Ink.signed(diff.delta()),
        "  ",
        diff.verdict());
    if (!diff.dimensions().isEmpty()) {
      out.line();
    }
    diff.dimensions()
        .forEach(
            change ->
                out.line(
                    Words.format(
                        "  %-18s %.4f -> %.4f  ", change.name(), change.before(), change.after()),
                    Ink.signed(change.delta())));
    items("Improved", diff.items().stream().filter(item -> item.delta() < 0).toList(), out);
    boolean regressed = !diff.regression().items().isEmpty();
    items(
        regressed ? "Regressed" : "Larger, but no regression",
        diff.items().isEmpty()
            ? diff.regression().items()
            : diff.items().stream().filter(item -> item.delta() > 0).toList(),
        out);
  }

  private static void items(String heading, List<SnapshotDiff.ItemChange> items, Printer out) {
    if (!items.isEmpty()) {
      out.line();
      out.line(Ink.BOLD.of(heading));
    }
    items.forEach(
        item ->
            out.line(
                "  ",
                Ink.signed(item.delta()),
                Words.format("  %-6s %-18s ", item.status(), item.dimension()),
                item.path(),
                "  ",
                Ink.DIM.of(item.file() + ":" + item.line())));
  }
}

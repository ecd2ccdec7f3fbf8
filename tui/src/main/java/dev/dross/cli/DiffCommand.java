package dev.dross.cli;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Snapshot;
import dev.dross.engine.loss.SnapshotDiff;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "An item that only moved is not a change. A change of the composite under 0.005 counts as converged.",
    footer = {
      "  dross analyze > before.json",
      "  dross analyze > after.json",
      "  dross diff before.json after.json"
    })
final class DiffCommand implements Action {
  @Parameters(index = "0", paramLabel = "BEFORE", description = "A snapshot from `dross analyze`.")
  private Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "AFTER", description = "A later one.")
  private Path after = Path.of("");

  @Option(names = "--compliance", description = "Only the dimensions.")
  private boolean dimensionsOnly;

  @Option(names = "--heatmap", description = "Only the items.")
  private boolean itemsOnly;

  @Override
  public int run(Output output) {
    Path folder = output.shell.folder();
    SnapshotDiff diff =
        SnapshotDiff.between(
                Snapshot.read(folder.resolve(before)), Snapshot.read(folder.resolve(after)))
            .keeping(dimensionsOnly || !itemsOnly, itemsOnly || !dimensionsOnly);
    if (output.json) {
      output.document(diff);
    } else {
      print(diff, output.out);
    }
    return 0;
  }

  private static void print(SnapshotDiff diff, Printer out) {
    out.line(
        Ink.BOLD.of(Words.format("loss %.4f -> %.4f  ", diff.before(), diff.after())),
        signed(diff.delta()),
        "  ",
        diff.converged() ? "converged" : diff.delta() < 0 ? "improved" : "regressed");
    if (!diff.dimensions().isEmpty()) {
      out.line();
    }
    diff.dimensions()
        .forEach(
            change ->
                out.line(
                    Words.format(
                        "  %-18s %.4f -> %.4f  ", change.name(), change.before(), change.after()),
                    signed(change.delta())));
    items("Improved", diff.items().stream().filter(item -> item.delta() < 0).toList(), out);
    items("Regressed", diff.items().stream().filter(item -> item.delta() > 0).toList(), out);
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
                signed(item.delta()),
                Words.format("  %-6s %-18s ", item.status(), item.dimension()),
                item.path(),
                "  ",
                Ink.DIM.of(item.file() + ":" + item.line())));
  }

  private static Ink.Inked signed(double delta) {
    return (delta == 0 ? Ink.DIM : delta < 0 ? Ink.GREEN : Ink.RED)
        .of(Words.format("%+.4f", delta));
  }
}

package dev.dross.cli.look;

import dev.dross.cli.output.Printer;
import dev.dross.engine.Words;
import dev.dross.engine.loss.SnapshotDiff;
import dev.dross.skelebuild.excerpt.Markdown;

/** A diff as a comment for a pull request. */
final class DiffMarkdown {
  private static final int ITEMS = 20;

  private DiffMarkdown() {}

  static void print(SnapshotDiff diff, Printer out) {
    if (!diff.comparable()) {
      out.line(
          "### Structural loss: not comparable, since the snapshots have different scoring versions");
      return;
    }
    out.line(
        Words.format(
            "### Structural loss: %.4f → %.4f (%+.4f, %s)",
            diff.before(), diff.after(), diff.delta(), diff.verdict()));
    if (!diff.dimensions().isEmpty()) {
      out.line("\n| Dimension | Before | After | Change |\n|---|---:|---:|---:|");
      diff.dimensions()
          .forEach(
              row ->
                  out.line(
                      Words.format(
                          "| %s | %.4f | %.4f | %+.4f |",
                          Markdown.escape(row.name()), row.before(), row.after(), row.delta())));
    }
    if (!diff.items().isEmpty()) {
      out.line("\n| Change | Item | Dimension | Where |\n|---|---|---|---|");
      diff.items().stream()
          .limit(ITEMS)
          .forEach(
              item ->
                  out.line(
                      Words.format(
                          "| %+.4f %s | %s | %s | %s |",
                          item.delta(),
                          item.status(),
                          Markdown.escape(item.path()),
                          Markdown.escape(item.dimension()),
                          Markdown.escape(item.file() + ":" + item.line()))));
    }
    if (diff.items().size() > ITEMS) {
      out.line("\nand ", diff.items().size() - ITEMS, " smaller changes.");
    }
  }
}

package dev.dross.cli.write;

import dev.dross.skelebuild.Entry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a target is shown. One that is not given leaves its setting alone. */
final class ViewOptions {
  @Option(
      names = "--implementation",
      negatable = true,
      description = "With bodies, which is the default.")
  private @Nullable Boolean bodies;

  @Option(
      names = "--private",
      negatable = true,
      description = "With private members, which is the default.")
  private @Nullable Boolean withPrivate;

  @Option(
      names = "--raw-source",
      negatable = true,
      description = "The item's whole file, untouched.")
  private @Nullable Boolean rawSource;

  boolean isGiven() {
    return bodies != null || withPrivate != null || rawSource != null;
  }

  Entry.View over(Entry.View view) {
    return new Entry.View(
        bodies == null ? view.bodies() : bodies,
        withPrivate == null ? view.withPrivate() : withPrivate,
        rawSource == null ? view.rawSource() : rawSource,
        view.alone());
  }
}

package dev.dross.cli.write;

import dev.dross.engine.DrossException;
import dev.dross.skelebuild.Draft;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where an entry goes. */
final class PositionOptions {
  @Option(
      names = {"--at", "--to"},
      paramLabel = "N",
      description = "At this index, counted from 0.")
  private @Nullable Integer at;

  @Option(
      names = "--after-target",
      paramLabel = "KEY",
      description = "After the entry with this key.")
  private @Nullable String after;

  @Option(
      names = "--before-target",
      paramLabel = "KEY",
      description = "Before the entry with this key.")
  private @Nullable String before;

  /**
   * The index that an entry ends up at; {@code leaving} is its index now, or the number of entries
   * for a new one.
   */
  Optional<Integer> index(Draft draft, int leaving) {
    if (Stream.of(at, after, before).filter(Objects::nonNull).count() > 1) {
      throw DrossException.input(
          "usage",
          "--at, --after-target and --before-target exclude each other",
          "choose one of them");
    }
    String key = after != null ? after : before;
    if (key == null) {
      return Optional.ofNullable(at);
    }
    int gap = draft.indexOf(key) + (after != null ? 1 : 0);
    return Optional.of(gap > leaving ? gap - 1 : gap);
  }
}

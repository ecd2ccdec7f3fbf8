package dev.dross.engine.model;

import dev.dross.engine.lint.Level;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.lint.Rule;
import dev.dross.engine.source.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** The levels that Clippy would take from a manifest and from rustflags. */
final class CompilerLevels {
  private static final Pattern FLAG =
      Pattern.compile(
          "(?:^| )(?:-([AWDF]) ?|--(allow|warn|deny|forbid|force-warn)[= ])(clippy::[\\w-]+|warnings)(?= |$)");

  private CompilerLevels() {}

  /** The flags come later on the command line, and so go over the manifest. */
  static LevelTable of(Optional<Manifest> manifest, boolean shared, List<String> rustflags) {
    List<LevelTable.Entry> entries = new ArrayList<>();
    BiConsumer<String, String> add =
        (name, word) ->
            Level.named(word).ifPresent(level -> entries.add(new LevelTable.Entry(name, level)));
    manifest.ifPresent(
        own ->
            own.clippyLints(shared)
                .forEach(lint -> add.accept(Rule.CLIPPY + lint.getKey(), lint.getValue())));
    manifest
        .flatMap(own -> own.warningsLevel(shared))
        .ifPresent(word -> add.accept(LevelTable.WARNINGS, word));
    FLAG.matcher(String.join(" ", rustflags))
        .results()
        .forEach(
            flag ->
                add.accept(
                    flag.group(3),
                    wordOf(Objects.requireNonNullElse(flag.group(1), flag.group(2)))));
    return new LevelTable(entries);
  }

  private static String wordOf(String flag) {
    return switch (flag) {
      case "A" -> "allow";
      case "W", "force-warn" -> "warn";
      case "D", "F" -> "deny";
      default -> flag;
    };
  }
}

package dev.dross.engine.lint;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The levels that settings and flags ask for. A later entry goes over an earlier one. */
public record LevelTable(List<Entry> entries) {
  /** As in rustc, this name stands for whatever would otherwise warn. */
  public static final String WARNINGS = "warnings";

  /** {@code name} is a lint, a category, {@code all} or {@code warnings}. */
  public record Entry(String name, Level level) {
    public Entry {
      name = name.replace('-', '_');
    }
  }

  /** A table of settings has no order, so groups go first and single lints over them. */
  public static LevelTable of(Map<String, String> levels) {
    return new LevelTable(
        levels.entrySet().stream()
            .map(entry -> new Entry(entry.getKey(), Level.named(entry.getValue()).orElseThrow()))
            .sorted(
                Comparator.comparing(
                        (Entry entry) -> !entry.name().replace(Rule.CLIPPY, "").equals("all"))
                    .thenComparing(entry -> !isGroup(entry.name())))
            .toList());
  }

  /** Every lint on, so that only the source itself silences one. */
  public static LevelTable everything() {
    return new LevelTable(List.of())
        .warning(Arrays.stream(Category.values()).map(Category::id).toList());
  }

  public static boolean isGroup(String name) {
    String bare = name.replace(Rule.CLIPPY, "");
    return bare.equals("all") || bare.equals(WARNINGS) || Category.named(bare).isPresent();
  }

  public LevelTable then(List<Entry> more) {
    return new LevelTable(Stream.concat(entries.stream(), more.stream()).toList());
  }

  /** The same with these lints set to warn. */
  public LevelTable warning(List<String> names) {
    return then(names.stream().map(name -> new Entry(name, Level.WARN)).toList());
  }

  /** The level asked for a lint, if any entry names it. */
  public Optional<Level> of(Rule.About lint) {
    return entries.reversed().stream()
        .filter(entry -> lint.answersTo(entry.name()))
        .findFirst()
        .map(Entry::level);
  }

  /** A lint's level where neither the source nor a manifest says anything. */
  public Level orDefault(Rule.About lint) {
    return finish(of(lint).orElse(lint.category().defaultLevel()));
  }

  /** A level after {@code -D warnings} or {@code -A warnings}. */
  public Level finish(Level level) {
    return level != Level.WARN
        ? level
        : entries.reversed().stream()
            .filter(entry -> entry.name().equals(WARNINGS))
            .findFirst()
            .map(Entry::level)
            .orElse(level);
  }
}

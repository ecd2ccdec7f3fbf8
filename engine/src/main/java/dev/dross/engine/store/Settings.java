package dev.dross.engine.store;

import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The root's {@code dross.toml}.
 *
 * @param exclude patterns in .gitignore syntax, relative to the root
 * @param theme a theme's name or file
 * @param all the whole file
 */
public record Settings(List<String> exclude, Optional<String> theme, Overrides all) {
  public static final String FILE = "dross.toml";
  public static final List<String> KEYS =
      List.of("exclude", "theme", "policy", "lints", "gates", "evidence", "hooks");

  /** The settings of {@code root}; the defaults if it has no file. */
  public static Settings of(Path root) {
    Path file = root.resolve(FILE);
    Overrides all =
        Overrides.parse(Files.exists(file) ? DecodedText.read(file, "settings").text() : "", FILE);
    Settings settings = new Settings(all.strings("exclude"), all.string("theme"), all);
    all.allowOnly(KEYS, settings.otherTables());
    return settings;
  }

  /**
   * The tables that may hold a pack's options: those that are not a slip of the pen for a setting.
   */
  public List<String> otherTables() {
    return all.keys().stream()
        .filter(key -> all.isTable(key) && Words.distance(key, Words.nearest(key, KEYS)) > 2)
        .toList();
  }

  public Overrides policy() {
    return all.section("policy");
  }

  public Overrides lints() {
    return all.section("lints");
  }

  public Overrides gates() {
    return all.section("gates");
  }

  public Overrides evidence() {
    return all.section("evidence");
  }

  @Internal
  public Overrides hooks() {
    return all.section("hooks");
  }
}

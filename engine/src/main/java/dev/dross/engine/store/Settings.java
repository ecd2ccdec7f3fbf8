package dev.dross.engine.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The root's {@code dross.toml}.
 *
 * @param exclude patterns in .gitignore syntax, relative to the root
 * @param theme a theme's name or file
 * @param policy the {@code [policy]} table
 */
public record Settings(
    List<String> exclude,
    Optional<String> theme,
    Overrides policy,
    Overrides lints,
    Overrides gates) {
  private static final String FILE = "dross.toml";

  /** The settings of {@code root}; the defaults if it has no file. */
  public static Settings of(Path root) {
    Path file = root.resolve(FILE);
    Overrides all =
        Overrides.parse(Files.exists(file) ? DecodedText.read(file, "settings").text() : "", FILE);
    all.allowOnly(List.of("exclude", "theme", "policy", "lints", "gates"));
    return new Settings(
        all.strings("exclude"),
        all.string("theme"),
        all.section("policy"),
        all.section("lints"),
        all.section("gates"));
  }
}

package dev.dross.engine.store;

import dev.dross.engine.Internal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The user's own {@code settings.toml}, which no repository can change. */
@Internal
public record UserSettings(Path file, Overrides all) {
  private static final List<String> KEYS = List.of("theme", "keys", "model");

  /** The defaults if there is no file. */
  public static UserSettings of(Map<String, String> environment) {
    Path file = folder(environment).resolve("settings.toml");
    Overrides all =
        Overrides.parse(
            Files.exists(file) ? DecodedText.read(file, "settings").text() : "", file.toString());
    all.allowOnly(KEYS);
    return new UserSettings(file, all);
  }

  public Optional<String> theme() {
    return all.string("theme");
  }

  public Overrides keys() {
    return all.section("keys");
  }

  public Overrides model() {
    return all.section("model");
  }

  private static Path folder(Map<String, String> environment) {
    Function<String, Optional<Path>> variable =
        name ->
            Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    return variable
        .apply("XDG_CONFIG_HOME")
        .orElseGet(() -> variable.apply("HOME").orElseGet(UserCache::home).resolve(".config"))
        .resolve("dross");
  }
}

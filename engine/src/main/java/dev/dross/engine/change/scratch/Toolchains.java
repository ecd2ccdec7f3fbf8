package dev.dross.engine.change.scratch;

import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Toml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Makes rustup choose for each folder of the copy what it chooses for the real one. Its overrides
 * are keyed by path, so the copy gets a rustup home with the same toolchains and other keys.
 */
record Toolchains(Path usersHome, JsonNode settings) {
  private static final String SETTINGS = "settings.toml";
  private static final String OVERRIDES = "overrides";

  /** Empty if rustup chooses the same in a copy under {@code home} anyway. */
  static Optional<Toolchains> ifNeeded(Path usersHome, Path home) {
    Path file = usersHome.resolve(SETTINGS);
    if (!Files.isReadable(file)) {
      return Optional.empty();
    }
    JsonNode settings = Toml.parse(DecodedText.read(file, "settings").text(), file.toString());
    boolean isPinnedAbove =
        Mirror.upFrom(home)
            .flatMap(
                above -> Stream.of("rust-toolchain", "rust-toolchain.toml").map(above::resolve))
            .anyMatch(Files::exists);
    return isPinnedAbove || !settings.path(OVERRIDES).isEmpty()
        ? Optional.of(new Toolchains(usersHome, settings))
        : Optional.empty();
  }

  void writeTo(Path folder, Mirror mirror) throws IOException {
    Files.createDirectories(folder);
    for (Path entry : Mirror.entries(usersHome)) {
      if (!entry.endsWith(SETTINGS)) {
        Mirror.makeLink(folder.resolve(entry.getFileName()), entry);
      }
    }
    Map<String, JsonNode> overrides = new TreeMap<>();
    // Just above the mirror, this ends rustup's search before it reaches the cache's own parents.
    settings
        .optional("default_toolchain")
        .ifPresent(usual -> overrides.put(String.valueOf(folder.getParent()), usual));
    for (Map.Entry<String, JsonNode> override : settings.path(OVERRIDES).properties()) {
      Path real = Path.of(override.getKey()).toAbsolutePath();
      overrides.put(mirror.of(real).toString(), override.getValue());
    }
    StringBuilder text = new StringBuilder();
    settings.properties().stream()
        .filter(setting -> setting.getValue().isValueNode())
        .forEach(setting -> text.append(line(setting)));
    text.append("[" + OVERRIDES + "]\n");
    overrides.entrySet().forEach(override -> text.append(line(override)));
    Mirror.write(folder.resolve(SETTINGS), text.toString());
  }

  /** JSON's strings are TOML's too. */
  private static String line(Map.Entry<String, JsonNode> setting) {
    return Json.compact(setting.getKey()) + " = " + Json.compact(setting.getValue()) + "\n";
  }
}

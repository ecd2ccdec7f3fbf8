package dev.dross.engine.source;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Toml;
import dev.dross.engine.store.UserCache;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** cargo's own settings, from every file that it would read in a folder. */
@Internal
public final class CargoConfig {
  private static final Pattern TERM = Pattern.compile("(all|any|not)\\(([^()]*)\\)");

  private CargoConfig() {}

  /** Those that exist, the strongest first. Their paths count from the folder above their own. */
  public static List<Path> filesFor(Path folder, Map<String, String> environment) {
    Path home =
        Optional.ofNullable(environment.get("CARGO_HOME"))
            .filter(name -> !name.isEmpty())
            .map(name -> Path.of(name).toAbsolutePath())
            .orElseGet(() -> UserCache.home().resolve(".cargo"));
    return Stream.concat(
            Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .map(at -> at.resolve(".cargo")),
            Stream.of(home))
        .distinct()
        .flatMap(
            at ->
                Stream.of(at.resolve("config"), at.resolve("config.toml"))
                    .filter(Files::isRegularFile)
                    .limit(1))
        .toList();
  }

  /** cargo takes them from the first of four sources that has any. */
  public static List<String> rustflags(Path folder, Map<String, String> environment) {
    String encoded = environment.get("CARGO_ENCODED_RUSTFLAGS");
    String plain = environment.get("RUSTFLAGS");
    if (encoded != null || plain != null) {
      return encoded != null ? List.of(encoded.split("\037", -1)) : words(requireNonNull(plain));
    }
    List<JsonNode> configs =
        filesFor(folder, environment).reversed().stream()
            .flatMap(file -> read(file).stream())
            .toList();
    List<String> ofTarget =
        configs.stream()
            .flatMap(config -> config.path("target").propertyStream())
            .filter(target -> isThisMachine(target.getKey()))
            .flatMap(target -> flagsOf(target.getValue()))
            .toList();
    if (!ofTarget.isEmpty()) {
      return ofTarget;
    }
    return Stream.concat(
            configs.stream().flatMap(config -> flagsOf(config.path("build"))),
            words(environment.getOrDefault("CARGO_BUILD_RUSTFLAGS", "")).stream())
        .toList();
  }

  private static Stream<String> flagsOf(JsonNode table) {
    JsonNode flags = table.path("rustflags");
    return flags.isString()
        ? words(flags.asString()).stream()
        : flags.valueStream().filter(JsonNode::isString).map(JsonNode::asString);
  }

  /** For a target's triple, or a {@code cfg(…)} of the system, the family and the processor. */
  private static boolean isThisMachine(String target) {
    boolean isMac = System.getProperty("os.name").startsWith("Mac");
    String arch = System.getProperty("os.arch").replace("amd64", "x86_64");
    if (!target.startsWith("cfg(")) {
      return target.equals(arch + (isMac ? "-apple-darwin" : "-unknown-linux-gnu"));
    }
    Set<String> truths =
        Set.of(
            "true",
            "unix",
            "debug_assertions",
            "target_family=\"unix\"",
            "target_pointer_width=\"64\"",
            "target_arch=\"" + arch + "\"",
            "target_os=\"" + (isMac ? "macos" : "linux") + "\"",
            "target_env=\"" + (isMac ? "" : "gnu") + "\"");
    // The innermost operator is replaced by its value, until only that is left.
    String rest = "all" + target.substring("cfg".length()).replaceAll("\\s", "");
    while (TERM.matcher(rest).find()) {
      rest =
          TERM.matcher(rest)
              .replaceFirst(
                  term -> {
                    List<String> parts =
                        Stream.of(term.group(2).split(",", -1))
                            .filter(part -> !part.isEmpty())
                            .toList();
                    boolean any = parts.stream().anyMatch(truths::contains);
                    return String.valueOf(
                        term.group(1).equals("all")
                            ? truths.containsAll(parts)
                            : any == term.group(1).equals("any"));
                  });
    }
    return rest.equals("true");
  }

  private static List<String> words(String text) {
    return Stream.of(text.split("\\s+", -1)).filter(word -> !word.isEmpty()).toList();
  }

  private static Optional<JsonNode> read(Path file) {
    try {
      return Optional.of(
          Toml.parse(DecodedText.read(file, "cargo's settings").text(), file.toString()));
    } catch (DrossException e) {
      // cargo refuses it too, as soon as anything is built.
      return Optional.empty();
    }
  }
}

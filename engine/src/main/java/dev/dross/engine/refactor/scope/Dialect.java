package dev.dross.engine.refactor.scope;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The newer syntax that a crate's edition and {@code rust-version} allow. */
public record Dialect(boolean inlineArguments, boolean letElse, boolean letChains) {
  private static final int INLINE_ARGUMENTS = 58;
  private static final int LET_ELSE = 65;
  private static final int LET_CHAINS = 88;

  /** A line of a settings file that pins a version of Rust. */
  private static final Pattern PINNED =
      Pattern.compile(
          "(?im)^(?:.*\\b(?:rust|msrv|toolchain|channel)\\b.*?|\\s*-\\s*|)(?<![\\w.])\"?1\\.(\\d\\d)\\b");

  private static final List<String> PINNING =
      List.of("clippy.toml", ".clippy.toml", ".travis.yml", ".gitlab-ci.yml", ".github/workflows");

  /**
   * Of the package in a folder. Without a {@code rust-version}, the oldest Rust that its CI or its
   * Clippy settings name decides, and without that its toolchain.
   */
  public static Dialect of(Path root, Path folder) {
    List<Manifest> manifests =
        Stream.iterate(folder, Objects::nonNull, Path::getParent)
            .flatMap(at -> Manifest.in(at).stream())
            .toList();
    int minor =
        manifests.stream()
            .flatMap(manifest -> manifest.rustVersion().stream())
            .filter(version -> version.matches("1\\.\\d{1,4}(\\..*)?"))
            .map(version -> Integer.parseInt(version.split("\\.", -1)[1]))
            .findFirst()
            .orElseGet(() -> oldestPinned(root));
    String edition =
        manifests.stream()
            .flatMap(manifest -> manifest.edition().stream())
            .findFirst()
            .orElse("2015");
    return new Dialect(
        minor >= INLINE_ARGUMENTS,
        minor >= LET_ELSE,
        minor >= LET_CHAINS && edition.compareTo("2024") >= 0);
  }

  private static int oldestPinned(Path root) {
    return PINNING.stream()
        .map(root::resolve)
        .filter(Files::exists)
        .flatMap(place -> textsIn(place).stream())
        .flatMap(text -> PINNED.matcher(text).results())
        .mapToInt(version -> Integer.parseInt(version.group(1)))
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  private static List<String> textsIn(Path place) {
    try (Stream<Path> all = Files.walk(place, 1)) {
      List<String> texts = new ArrayList<>();
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        texts.add(new String(Files.readAllBytes(file), UTF_8));
      }
      return texts;
    } catch (IOException e) {
      throw DrossException.io("read " + place, e);
    }
  }
}

package dev.dross.engine.refactor.scope;

import dev.dross.engine.source.Manifest;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The newer syntax that a crate's edition and {@code rust-version} allow. */
public record Dialect(boolean inlineArguments, boolean letElse, boolean letChains) {
  private static final int INLINE_ARGUMENTS = 58;
  private static final int LET_ELSE = 65;
  private static final int LET_CHAINS = 88;

  /** Of the package in a folder. Where it names no oldest Rust, its toolchain decides. */
  public static Dialect of(Path folder) {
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
            .orElse(Integer.MAX_VALUE);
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
}

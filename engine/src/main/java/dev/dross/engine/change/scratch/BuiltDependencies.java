package dev.dross.engine.change.scratch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.dross.engine.store.Folders;
import dev.dross.engine.store.Toml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Copies compiled dependencies from one build folder to another, so that they are compiled once.
 * Only those from a registry or from git qualify: their source is the same for both trees. cargo
 * still checks each against its fingerprint, and compiles whatever is not found where it looks.
 */
final class BuiltDependencies {
  private static final String FINGERPRINTS = ".fingerprint";

  private BuiltDependencies() {}

  static void copy(List<Path> lockFiles, Path from, Path to) throws IOException {
    Set<String> names = fetched(lockFiles);
    if (names.isEmpty() || !Files.isDirectory(from)) {
      return;
    }
    // Each is in debug/, or in TRIPLE/debug/.
    for (Path parent : Stream.concat(Stream.of(from), Mirror.entries(from).stream()).toList()) {
      Path profile = parent.resolve("debug");
      if (Files.isDirectory(profile.resolve(FINGERPRINTS))) {
        copyUnits(names, profile, to.resolve(from.relativize(profile)));
      }
    }
  }

  /** The names that no local package has, since a unit's folder shows only the name. */
  private static Set<String> fetched(List<Path> lockFiles) throws IOException {
    Set<String> fetched = new HashSet<>();
    Set<String> local = new HashSet<>();
    for (Path file : lockFiles) {
      for (JsonNode entry : Toml.parse(Mentions.read(file), file.toString()).path("package")) {
        (entry.has("source") ? fetched : local).add(entry.path("name").asString(""));
      }
    }
    fetched.removeAll(local);
    return fetched;
  }

  private static void copyUnits(Set<String> names, Path from, Path to) throws IOException {
    Map<String, List<Path>> outputs =
        Stream.concat(list(from.resolve("deps")), list(from.resolve("build")))
            .collect(groupingBy(BuiltDependencies::hash));
    for (Path unit : Mirror.entries(from.resolve(FINGERPRINTS))) {
      String name = String.valueOf(unit.getFileName()).replaceFirst("-[0-9a-f]+$", "");
      Path own = to.resolve(from.relativize(unit));
      if (!names.contains(name) || Files.exists(own)) {
        continue;
      }
      for (Path output : outputs.getOrDefault(hash(unit), List.of())) {
        copyWithTimes(output, to.resolve(from.relativize(output)));
      }
      // Last and in one step, so that cargo never trusts half a unit.
      Path arriving = to.resolve(".arriving");
      copyWithTimes(unit, arriving);
      Files.createDirectories(to.resolve(FINGERPRINTS));
      Files.move(arriving, own, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static Stream<Path> list(Path folder) throws IOException {
    return Files.isDirectory(folder) ? Mirror.entries(folder).stream() : Stream.empty();
  }

  /** As in {@code libserde-HASH.rmeta}. */
  private static String hash(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("^[^.]*-([0-9a-f]+)(\\..*)?$", "$1");
  }

  private static void copyWithTimes(Path from, Path to) throws IOException {
    Folders.delete(to);
    Files.createDirectories(requireNonNull(to.getParent()));
    Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES, NOFOLLOW_LINKS);
    if (Files.isDirectory(from, NOFOLLOW_LINKS)) {
      for (Path entry : Mirror.entries(from)) {
        copyWithTimes(entry, to.resolve(entry.getFileName()));
      }
    }
  }
}

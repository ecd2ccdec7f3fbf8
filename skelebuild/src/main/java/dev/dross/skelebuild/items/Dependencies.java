package dev.dross.skelebuild.items;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.FolderTree;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Toml;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Finds on disk the source of the packages that a workspace depends on, without running cargo. */
record Dependencies(Path root, SourceTree tree, Path cargoHome) {
  /** A package's folder; {@code label} is its name and version. */
  record Source(String label, Path folder) {}

  private record Locked(String name, String version, String source, boolean direct) {}

  /**
   * The package that the code calls {@code crate}.
   *
   * @throws DrossException if it is in Cargo.lock and its source is not on disk
   */
  Optional<Source> find(String crate) {
    String name = crate;
    for (RepoPath file : manifests()) {
      for (Manifest.Dependency dependency : declared(file)) {
        if (identifier(dependency.key()).equals(crate)) {
          Optional<Path> folder =
              dependency
                  .path()
                  .map(path -> root.resolve(file.parent().value()).resolve(path).normalize())
                  .filter(Files::isDirectory);
          if (folder.isPresent() && !folder.get().startsWith(root)) {
            return Optional.of(new Source(RepoPath.of(root, folder.get()).value(), folder.get()));
          }
          name = dependency.renamed().map(Dependencies::identifier).orElse(name);
        }
      }
    }
    List<Locked> versions = locked(name);
    Optional<Source> found =
        versions.stream()
            .flatMap(
                locked ->
                    folders(locked)
                        .filter(folder -> holds(folder, locked))
                        .map(folder -> new Source(locked.name() + "-" + locked.version(), folder)))
            .findFirst();
    if (found.isEmpty() && !versions.isEmpty()) {
      throw DrossException.input(
          "dependency_missing",
          "`" + versions.getFirst().name() + "` is in Cargo.lock, but its source is not on disk",
          "run: cargo fetch");
    }
    return found;
  }

  /** The locked versions, those that the workspace's own packages use first. */
  private List<Locked> locked(String crate) {
    List<Locked> found = new ArrayList<>();
    for (RepoPath manifest : manifests()) {
      Path lock = root.resolve(manifest.value()).resolveSibling("Cargo.lock");
      if (Files.isRegularFile(lock)) {
        JsonNode packages =
            Toml.parse(DecodedText.read(lock, "lock file").text(), lock.toString()).path("package");
        Set<String> used =
            packages
                .valueStream()
                .filter(entry -> !entry.has("source"))
                .flatMap(entry -> entry.path("dependencies").valueStream())
                .map(JsonNode::asString)
                .collect(Collectors.toSet());
        for (JsonNode entry : packages) {
          String name = entry.path("name").asString("");
          String version = entry.path("version").asString("");
          if (entry.has("source") && identifier(name).equals(crate)) {
            found.addFirst(
                new Locked(
                    name,
                    version,
                    entry.path("source").asString(""),
                    used.contains(name + " " + version)));
          }
        }
      }
    }
    found.sort(Comparator.comparing(locked -> !locked.direct()));
    return found;
  }

  private Stream<Path> folders(Locked locked) {
    String versioned = locked.name() + "-" + locked.version();
    Stream<Path> vendored =
        manifests().stream()
            .map(file -> root.resolve(file.value()).resolveSibling("vendor"))
            .flatMap(vendor -> Stream.of(vendor.resolve(versioned), vendor.resolve(locked.name())));
    if (!locked.source().startsWith("git+")) {
      return Stream.concat(
          vendored,
          children(cargoHome.resolve("registry/src")).map(registry -> registry.resolve(versioned)));
    }
    String commit = locked.source().substring(locked.source().lastIndexOf('#') + 1);
    return Stream.concat(
        vendored,
        children(cargoHome.resolve("git/checkouts"))
            .flatMap(Dependencies::children)
            .filter(checkout -> commit.startsWith(String.valueOf(checkout.getFileName())))
            .flatMap(
                checkout ->
                    FolderTree.scan(checkout, List.of(checkout), List.of()).files().stream()
                        .filter(file -> !file.isRust())
                        .map(file -> checkout.resolve(file.parent().value()))));
  }

  private static boolean holds(Path folder, Locked locked) {
    return Manifest.in(folder)
        .filter(
            manifest ->
                manifest.packageName().equals(Optional.of(locked.name()))
                    && manifest.version().map(locked.version()::equals).orElse(true))
        .isPresent();
  }

  private List<Manifest.Dependency> declared(RepoPath file) {
    return Manifest.in(root.resolve(file.parent().value())).stream()
        .flatMap(
            manifest ->
                Stream.concat(
                    manifest.dependencies().stream(), manifest.sharedDependencies().stream()))
        .toList();
  }

  private List<RepoPath> manifests() {
    return tree.files().stream().filter(file -> !file.isRust()).toList();
  }

  private static Stream<Path> children(Path folder) {
    File[] entries = folder.toFile().listFiles();
    return entries == null ? Stream.empty() : Arrays.stream(entries).sorted().map(File::toPath);
  }

  private static String identifier(String name) {
    return name.replace('-', '_');
  }
}

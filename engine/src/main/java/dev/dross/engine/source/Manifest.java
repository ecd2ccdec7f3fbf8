package dev.dross.engine.source;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Toml;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What dross needs from a {@code Cargo.toml}, read without cargo. */
public final class Manifest {
  public static final String FILE = "Cargo.toml";

  private static final List<String> DEPENDENCY_TABLES =
      List.of("dependencies", "dev-dependencies", "build-dependencies");

  /** By their text. A scan, each save and each old commit read the same few manifests again. */
  private static final Map<String, Manifest> PARSED = new ConcurrentHashMap<>();

  private static final int MOST_KEPT = 4096;

  private final JsonNode toml;

  /** A {@code [lib]}, {@code [[bin]]} or similar table. */
  public record Target(Optional<String> name, Optional<String> path) {}

  /**
   * One dependency.
   *
   * @param key the name that the manifest gives it
   * @param renamed the package's own name, if the key is another
   * @param inherited whether the workspace's table has the details
   */
  public record Dependency(
      String key, Optional<String> renamed, Optional<String> path, boolean inherited) {}

  private Manifest(JsonNode toml) {
    this.toml = toml;
  }

  /** Parses a manifest, or throws a {@link DrossException} that names {@code origin}. */
  public static Manifest parse(byte[] content, String origin) {
    String text = DecodedText.of(content).text();
    if (PARSED.size() > MOST_KEPT) {
      PARSED.clear();
    }
    return PARSED.computeIfAbsent(text, _ -> new Manifest(Toml.parse(text, origin)));
  }

  /**
   * The manifest in a folder, if it has one that can be read. The model warns of those that cannot.
   */
  public static Optional<Manifest> in(Path folder) {
    try {
      return Optional.of(parse(Files.readAllBytes(folder.resolve(FILE)), FILE));
    } catch (IOException | DrossException e) {
      return Optional.empty();
    }
  }

  public Optional<String> packageName() {
    return string(toml.path("package").path("name"));
  }

  public Optional<String> version() {
    return string(toml.path("package").path("version"));
  }

  /**
   * The package's edition, or the one that a workspace hands down. Empty if the package inherits
   * it.
   */
  public Optional<String> edition() {
    JsonNode own = toml.path("package").path("edition");
    return toml.has("package") && own.isMissingNode()
        ? Optional.of("2015")
        : string(own).or(() -> string(toml.path("workspace").path("package").path("edition")));
  }

  /** Whether a table such as "dependencies" has this key, on every platform. */
  public boolean declares(String table, String dependency) {
    return toml.path(table).has(dependency);
  }

  /** Whether the package takes its {@code [lints]} from the workspace. */
  public boolean inheritsLints() {
    return toml.path("lints").has("workspace");
  }

  /**
   * Each name in the package's or the workspace's {@code [lints.clippy]} with its level, lowest
   * priority first.
   */
  public List<Map.Entry<String, String>> clippyLints(boolean shared) {
    return (shared ? toml.path("workspace") : toml)
        .path("lints")
        .path("clippy")
        .propertyStream()
        .sorted(Comparator.comparingInt(lint -> lint.getValue().path("priority").asInt(0)))
        .map(
            lint ->
                Map.entry(
                    lint.getKey(),
                    string(lint.getValue())
                        .or(() -> string(lint.getValue().path("level")))
                        .orElse("")))
        .toList();
  }

  public boolean isWorkspace() {
    return toml.has("workspace");
  }

  /** The folder of its workspace, if the package names one. */
  @Internal
  public Optional<String> workspacePath() {
    return string(toml.path("package").path("workspace")).filter(path -> !path.contains("\0"));
  }

  /** The level that {@code [lints.rust]} gives all warnings, in the package or in the workspace. */
  @Internal
  public Optional<String> warningsLevel(boolean shared) {
    JsonNode level =
        (shared ? toml.path("workspace") : toml).path("lints").path("rust").path("warnings");
    return string(level).or(() -> string(level.path("level")));
  }

  /** Whether the package is a cargo-fuzz harness. */
  public boolean isFuzzHarness() {
    return toml.path("package").path("metadata").has("cargo-fuzz");
  }

  /** Whether the workspace lists this folder, given relative to the manifest's, by name or glob. */
  public boolean listsMember(RepoPath folder) {
    return !excludes(folder)
        && workspaceList("members").stream().anyMatch(glob -> matches(glob, folder));
  }

  /**
   * Whether the workspace's {@code exclude} covers this folder, given relative to the manifest's.
   */
  public boolean excludes(RepoPath folder) {
    return workspaceList("exclude").stream().anyMatch(folder::isWithin)
        && !workspaceList("members").contains(folder);
  }

  /** The member patterns, or the excluded folders. */
  List<RepoPath> workspaceList(String key) {
    return toml.path("workspace")
        .path(key)
        .valueStream()
        .flatMap(entry -> string(entry).stream())
        .map(RepoPath.ROOT::resolve)
        .toList();
  }

  /** The declared targets of a kind: "lib", "bin", "test", "bench" or "example". */
  public List<Target> targets(String kind) {
    JsonNode tables = toml.path(kind);
    return (tables.isObject() ? Stream.of(tables) : tables.valueStream())
        .map(table -> new Target(string(table.path("name")), string(table.path("path"))))
        .toList();
  }

  public String buildScript() {
    return string(toml.path("package").path("build")).orElse("build.rs");
  }

  /** The dependencies of every kind and platform. */
  public List<Dependency> dependencies() {
    return Stream.concat(Stream.of(toml), toml.path("target").valueStream())
        .flatMap(
            owner -> DEPENDENCY_TABLES.stream().flatMap(table -> dependenciesIn(owner.path(table))))
        .toList();
  }

  /**
   * The folders that {@code [patch]}, {@code [replace]} or a cargo config's {@code paths} put in
   * place of a dependency.
   */
  public List<String> patchedPaths() {
    Stream<JsonNode> replacements =
        Stream.concat(
            toml.path("patch").valueStream().flatMap(JsonNode::valueStream),
            toml.path("replace").valueStream());
    return Stream.concat(
            replacements.map(entry -> entry.path("path")), toml.path("paths").valueStream())
        .flatMap(path -> string(path).stream())
        .toList();
  }

  /** The entries of {@code [workspace.dependencies]}. */
  public List<Dependency> sharedDependencies() {
    return dependenciesIn(toml.path("workspace").path("dependencies")).toList();
  }

  /** The one of {@link #sharedDependencies} with this key. */
  public Optional<Dependency> sharedDependency(String key) {
    return sharedDependencies().stream().filter(shared -> shared.key().equals(key)).findFirst();
  }

  private static Stream<Dependency> dependenciesIn(JsonNode table) {
    return table
        .propertyStream()
        .map(
            entry ->
                new Dependency(
                    entry.getKey(),
                    string(entry.getValue().path("package")),
                    string(entry.getValue().path("path")),
                    entry.getValue().has("workspace")));
  }

  private static boolean matches(RepoPath glob, RepoPath folder) {
    try {
      return FileSystems.getDefault()
          .getPathMatcher("glob:" + glob)
          .matches(Path.of(folder.value()));
    } catch (IllegalArgumentException e) {
      return glob.equals(folder);
    }
  }

  private static Optional<String> string(JsonNode node) {
    return node.isString() ? Optional.of(node.asString()) : Optional.empty();
  }

  /** The oldest Rust that a package, or the packages of a workspace, promise to build with. */
  @Internal
  public Optional<String> rustVersion() {
    return string(toml.path("package").path("rust-version"))
        .or(() -> string(toml.path("workspace").path("package").path("rust-version")));
  }
}

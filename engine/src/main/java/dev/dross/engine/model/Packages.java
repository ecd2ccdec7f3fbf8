package dev.dross.engine.model;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.facts.Fingerprints;
import dev.dross.engine.facts.Mentions;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.ContentHash;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reads the manifests of a tree and finds their crates, by cargo's rules. */
final class Packages {
  private static final Map<String, String> TEST_FOLDERS =
      new TreeMap<>(Map.of("test", "tests", "bench", "benches", "example", "examples"));

  private final SourceTree tree;
  private final Map<RepoPath, List<String>> rustflags = new ConcurrentHashMap<>();
  private final Set<RepoPath> files;
  private final Map<RepoPath, List<RepoPath>> rootsByFolder = new HashMap<>();
  private final NavigableMap<RepoPath, Manifest> manifests = new TreeMap<>();
  private final NavigableMap<RepoPath, String> names = new TreeMap<>();
  private long contents;

  Packages(SourceTree tree, List<Warning> warnings) {
    this.tree = tree;
    files = new HashSet<>(tree.files());
    for (RepoPath file : tree.files()) {
      if (file.isRust()) {
        RepoPath folder = file.name().equals("main.rs") ? file.parent().parent() : file.parent();
        rootsByFolder.computeIfAbsent(folder, _ -> new ArrayList<>()).add(file);
        continue;
      }
      try {
        byte[] content = tree.read(file);
        contents = Fingerprints.mix(contents + file.hashCode(), ContentHash.checksums(content));
        Manifest manifest = Manifest.parse(content, file.value());
        manifests.put(file.parent(), manifest);
        manifest.packageName().ifPresent(name -> names.put(file.parent(), name));
      } catch (IOException e) {
        warnings.add(new Warning(file, 1, "skipped: " + DrossException.reason(e)));
      } catch (DrossException e) {
        warnings.add(
            new Warning(
                file,
                1,
                "skipped: it " + e.getMessage().replaceFirst("^.*? (?=is not valid)", "")));
      }
    }
  }

  /** Every crate with a root file, libraries first. */
  List<Crate> crates() {
    List<Crate> crates = new ArrayList<>();
    names.keySet().forEach(home -> crates.addAll(cratesOf(home)));
    crates.sort(Comparator.comparing(Crate::target));
    return crates;
  }

  /** The folder of the nearest package above a file. */
  Optional<RepoPath> homeOf(RepoPath file) {
    return above(file.parent()).filter(names::containsKey).findFirst();
  }

  /** The name that a package's files go by when no target claims them. */
  String crateName(RepoPath home) {
    return library(home)
        .map(Map.Entry::getKey)
        .orElse(identifier(names.getOrDefault(home, "crate")));
  }

  /** The libraries that the package's code can name, its own among them. */
  Map<String, RepoPath> dependencies(RepoPath home) {
    Map<String, RepoPath> roots = new TreeMap<>();
    library(home).ifPresent(own -> roots.put(own.getKey(), own.getValue()));
    for (Manifest.Dependency declared : manifest(home).dependencies()) {
      RepoPath base = declared.inherited() ? workspaceOf(home).orElse(home) : home;
      Manifest.Dependency dependency =
          declared.inherited()
              ? manifest(base).sharedDependency(declared.key()).orElse(declared)
              : declared;
      dependency
          .path()
          .map(base::resolve)
          .or(() -> memberNamed(dependency.renamed().orElse(dependency.key()), home))
          .flatMap(this::library)
          .ifPresent(
              library ->
                  roots.put(
                      dependency.renamed().isPresent()
                          ? identifier(dependency.key())
                          : library.getKey(),
                      library.getValue()));
    }
    return Collections.unmodifiableMap(roots);
  }

  /**
   * Whether a path below a package lies in one of its folders for tests, benchmarks or examples.
   */
  static boolean inTestFolder(RepoPath belowHome) {
    return !belowHome.isRoot() && TEST_FOLDERS.containsValue(belowHome.segments().getFirst());
  }

  /**
   * Fuzz harnesses, packages with only test targets, and those kept under another's tests or
   * examples.
   */
  boolean isTestPackage(RepoPath home) {
    Manifest manifest = manifest(home);
    boolean onlyTests =
        library(home).isEmpty()
            && binaries(home).isEmpty()
            && TEST_FOLDERS.keySet().stream().anyMatch(kind -> !manifest.targets(kind).isEmpty());
    return onlyTests
        || manifest.isFuzzHarness()
        || above(home)
            .anyMatch(owner -> manifests.containsKey(owner) && inTestFolder(home.below(owner)));
  }

  boolean declares(RepoPath home, String table, String dependency) {
    return manifests.containsKey(home) && manifest(home).declares(table, dependency);
  }

  /** The levels that a package's manifest and rustflags give Clippy's lints. */
  LevelTable lints(RepoPath home) {
    boolean shared = manifests.containsKey(home) && manifest(home).inheritsLints();
    Optional<RepoPath> workspace = workspaceOf(home);
    return CompilerLevels.of(
        (shared ? workspace : Optional.of(home)).map(manifests::get), shared, flagsIn(home));
  }

  /** A hash of the manifests, and of the rustflags of these packages. */
  long fingerprint(List<RepoPath> homes) {
    long hash = contents;
    for (RepoPath home : homes) {
      hash = Fingerprints.mix(hash, Mentions.hash(String.join(" ", flagsIn(home))));
    }
    return hash;
  }

  private List<String> flagsIn(RepoPath home) {
    return rustflags.computeIfAbsent(workspaceOf(home).orElse(home), tree::rustflags);
  }

  boolean isManifest(RepoPath file) {
    return !file.isRust() && files.contains(file);
  }

  static String identifier(String name) {
    return name.replace('-', '_');
  }

  private List<Crate> cratesOf(RepoPath home) {
    Map<String, RepoPath> dependencies = dependencies(home);
    boolean test = isTestPackage(home);
    List<Crate> crates = new ArrayList<>();
    BiConsumer<Crate.Target, Map.Entry<String, RepoPath>> add =
        (target, root) ->
            crates.add(
                new Crate(
                    root.getKey(),
                    test ? Crate.Target.TEST : target,
                    root.getValue(),
                    home,
                    dependencies));
    library(home).ifPresent(root -> add.accept(Crate.Target.LIBRARY, root));
    binaries(home).forEach(root -> add.accept(Crate.Target.BINARY, root));
    RepoPath script = home.resolve(manifest(home).buildScript());
    if (files.contains(script)) {
      add.accept(Crate.Target.BUILD_SCRIPT, Map.entry(crateName(home) + "::build", script));
    }
    TEST_FOLDERS.forEach(
        (kind, folder) ->
            targets(home, kind, folder, Map.of())
                .forEach(root -> add.accept(Crate.Target.TEST, root)));
    return crates;
  }

  private Optional<Map.Entry<String, RepoPath>> library(RepoPath home) {
    if (!names.containsKey(home)) {
      return Optional.empty();
    }
    Optional<Manifest.Target> declared = manifest(home).targets("lib").stream().findFirst();
    RepoPath root = home.resolve(declared.flatMap(Manifest.Target::path).orElse("src/lib.rs"));
    String name = declared.flatMap(Manifest.Target::name).orElse(names.get(home));
    return files.contains(root) ? Optional.of(Map.entry(identifier(name), root)) : Optional.empty();
  }

  private List<Map.Entry<String, RepoPath>> binaries(RepoPath home) {
    return targets(
        home,
        "bin",
        "src/bin",
        Map.of(home.resolve("src/main.rs"), names.getOrDefault(home, "main")));
  }

  /** The roots in a target folder, then those that the manifest declares, which may rename them. */
  private List<Map.Entry<String, RepoPath>> targets(
      RepoPath home, String kind, String folder, Map<RepoPath, String> usual) {
    Map<RepoPath, String> found = new LinkedHashMap<>(usual);
    for (RepoPath root : rootsByFolder.getOrDefault(home.resolve(folder), List.of())) {
      found.put(root, root.name().equals("main.rs") ? root.parent().name() : root.stem());
    }
    found.put(home.resolve(folder + "/main.rs"), "main");
    for (Manifest.Target target : manifest(home).targets(kind)) {
      target
          .path()
          .map(home::resolve)
          .ifPresent(root -> found.put(root, target.name().orElse(root.stem())));
    }
    return found.entrySet().stream()
        .filter(root -> files.contains(root.getKey()))
        .map(root -> Map.entry(identifier(root.getValue()), root.getKey()))
        .toList();
  }

  /** A fellow member that is depended on by version, as is done together with {@code [patch]}. */
  private Optional<RepoPath> memberNamed(String name, RepoPath user) {
    return workspaceOf(user)
        .flatMap(
            workspace ->
                names.entrySet().stream()
                    .filter(
                        entry ->
                            entry.getValue().equals(name) && entry.getKey().isWithin(workspace))
                    .map(Map.Entry::getKey)
                    .filter(
                        home ->
                            home.equals(workspace)
                                || manifest(workspace).listsMember(home.below(workspace)))
                    .findFirst());
  }

  private Optional<RepoPath> workspaceOf(RepoPath home) {
    Optional<RepoPath> named =
        Optional.ofNullable(manifests.get(home))
            .flatMap(Manifest::workspacePath)
            .map(home::resolve);
    return Stream.concat(named.stream(), above(home))
        .filter(folder -> manifests.containsKey(folder) && manifest(folder).isWorkspace())
        .findFirst();
  }

  private Manifest manifest(RepoPath home) {
    return requireNonNull(manifests.get(home));
  }

  private static Stream<RepoPath> above(RepoPath folder) {
    return Stream.concat(
        Stream.iterate(folder, at -> !at.isRoot(), RepoPath::parent), Stream.of(RepoPath.ROOT));
  }
}

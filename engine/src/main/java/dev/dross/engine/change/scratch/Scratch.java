package dev.dross.engine.change.scratch;

import static dev.dross.engine.store.Folders.delete;
import static dev.dross.engine.store.Folders.names;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.StateFolder;
import dev.dross.engine.store.UserCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A copy of the project in the user cache, with a build cache that outlives the run. The copy has
 * the root's whole path, and its {@link Surroundings} are linked, so relative paths lead where they
 * did.
 */
public final class Scratch {
  private final Path root;
  private final Path home;
  private final Path copy;
  private final List<Path> manifests = new ArrayList<>();
  private final Set<RepoPath> overlaid = new HashSet<>();

  public Scratch(Path root, Map<String, String> environment) {
    this.root = root;
    try {
      Path cache =
          Optional.ofNullable(environment.get("DROSS_CACHE_DIR"))
              .filter(value -> !value.isEmpty())
              .map(Path::of)
              .orElseGet(UserCache::folder);
      this.home =
          Files.createDirectories(
                  cache.resolve(
                      "scratch/"
                          + ContentHash.of(root.toString().getBytes(UTF_8)).substring(0, 16)))
              .toRealPath();
    } catch (IOException e) {
      throw DrossException.io("make a scratch copy in the cache", e);
    }
    this.copy = home.resolve("tree").resolve(requireNonNull(root.getRoot()).relativize(root));
  }

  public Path copy() {
    return copy;
  }

  public Path target() {
    return home.resolve("target");
  }

  /**
   * cargo in the copy or in the real tree. Both share one build cache, so dependencies are compiled
   * once.
   */
  public Cargo cargo(Path tree, GateOptions options, Runner runner) {
    String target = target().toString();
    return new Cargo(
        runner.with(
            Map.of(
                "CARGO_TARGET_DIR",
                target,
                "CARGO_BUILD_BUILD_DIR",
                target,
                "CARGO_TERM_COLOR",
                "never",
                "GIT_OPTIONAL_LOCKS",
                "0")),
        tree,
        options.featureFlags(),
        options.limit());
  }

  /** Brings the copy up to date, and finds the packages that these files concern. */
  public List<Cargo.Unit> prepare(Cargo inCopy, Collection<RepoPath> files, Consumer<Run> log) {
    inCopy.requireCargo();
    sync();
    List<Cargo.Unit> units =
        inCopy.affected(files, log).stream().filter(unit -> !unit.packages().isEmpty()).toList();
    units.forEach(unit -> linkTarget(unit.workspace()));
    return units;
  }

  /** An empty folder beside the copy, for a tool's output. */
  public Path emptied(String name) {
    try {
      delete(home.resolve(name));
      return Files.createDirectories(home.resolve(name));
    } catch (IOException e) {
      throw DrossException.io("empty " + home.resolve(name), e);
    }
  }

  public ProcessLock lock() {
    return ProcessLock.take(home.resolve("lock"));
  }

  /**
   * Makes the copy equal to the root. Files that are the same keep their times, so cargo does not
   * rebuild them.
   */
  public void sync() {
    try {
      manifests.clear();
      sync(root, Files.createDirectories(copy));
      Set<Path> needed = Surroundings.of(root, manifests);
      Path mirror = home.resolve("tree");
      Path real = requireNonNull(root.getRoot());
      for (Path name : root) {
        linkSiblings(real, mirror, name, needed);
        real = real.resolve(name);
        mirror = mirror.resolve(name);
      }
      overlaid.clear();
    } catch (IOException e) {
      throw DrossException.io("copy " + root + " to " + copy, e);
    }
  }

  /** Lays these texts over the copy, in place of those laid before. */
  public void show(Map<RepoPath, Optional<String>> texts) {
    WorkTree real = new WorkTree(root);
    WorkTree own = new WorkTree(copy);
    overlaid.addAll(texts.keySet());
    for (RepoPath file : overlaid) {
      Optional<String> wanted = texts.containsKey(file) ? texts.get(file) : real.read(file);
      try {
        if (wanted.isEmpty()) {
          Files.deleteIfExists(own.resolve(file));
        } else if (!own.hash(file).equals(WorkTree.hash(wanted.get()))) {
          AtomicFile.write(own.resolve(file), wanted.get().getBytes(UTF_8));
        }
      } catch (IOException e) {
        throw DrossException.io("delete " + own.resolve(file), e);
      }
    }
  }

  /** Lets an eval find {@code target/debug/program} where cargo would have put it. */
  private void linkTarget(RepoPath workspace) {
    try {
      link(copy.resolve(workspace.value()).resolve("target"), target());
    } catch (IOException e) {
      throw DrossException.io("link the build cache into " + copy, e);
    }
  }

  private static void linkSiblings(Path real, Path mirror, Path own, Set<Path> needed)
      throws IOException {
    for (String name : names(mirror)) {
      if (!name.equals(own.toString()) && !needed.contains(real.resolve(name))) {
        delete(mirror.resolve(name));
      }
    }
    for (Path sibling : needed) {
      if (real.equals(sibling.getParent()) && !sibling.endsWith(own)) {
        link(mirror.resolve(sibling.getFileName()), sibling);
      }
    }
  }

  private void sync(Path from, Path to) throws IOException {
    for (String name : union(names(from), names(to))) {
      Path source = from.resolve(name);
      if (name.equals(Manifest.FILE) && Files.isRegularFile(source) && Files.isReadable(source)) {
        manifests.add(source);
      }
      Path target = to.resolve(name);
      if (Files.isSymbolicLink(source)) {
        Path leadsTo = Files.readSymbolicLink(source);
        link(target, leadsTo.startsWith(root) ? copy.resolve(root.relativize(leadsTo)) : leadsTo);
      } else if (!Files.isReadable(source)
          || isLeftOut(source)
          || !(Files.isDirectory(source) || Files.isRegularFile(source))) {
        // A lock file that cargo made here saves resolving the dependencies again.
        if (!name.equals("Cargo.lock")) {
          delete(target);
        }
      } else if (name.equals("node_modules") || Files.exists(source.resolve("pyvenv.cfg"))) {
        link(target, source);
      } else if (Files.isDirectory(source)) {
        if (!Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
          delete(target);
        }
        sync(source, Files.createDirectories(target));
      } else if (!Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
          || Files.isExecutable(source) != Files.isExecutable(target)
          || Files.mismatch(source, target) >= 0) {
        delete(target);
        Files.copy(source, target);
      }
    }
  }

  private boolean isLeftOut(Path source) {
    String name = String.valueOf(source.getFileName());
    return name.equals(".git")
        || name.equals(StateFolder.NAME)
        || source.equals(home.getParent())
        || Files.exists(source.resolve("CACHEDIR.TAG"));
  }

  private static void link(Path link, Path target) throws IOException {
    if (!Files.isSymbolicLink(link) || !Files.readSymbolicLink(link).equals(target)) {
      delete(link);
      Files.createSymbolicLink(link, target);
    }
  }

  private static List<String> union(Set<String> one, Set<String> other) {
    return Stream.concat(one.stream(), other.stream()).distinct().toList();
  }
}

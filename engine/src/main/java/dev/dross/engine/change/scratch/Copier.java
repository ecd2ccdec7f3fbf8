package dev.dross.engine.change.scratch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One pass that brings a {@link Mirror} up to date with a root, and with what its build reads from
 * outside. All of it is copied and every link ends in the mirror, so no write reaches a real file.
 */
final class Copier {
  private static final List<String> SETTINGS =
      List.of(
          "rust-toolchain",
          "rust-toolchain.toml",
          "clippy.toml",
          ".clippy.toml",
          "rustfmt.toml",
          ".rustfmt.toml",
          Manifest.FILE);

  private static final int MAX_FILES = 100_000;
  private static final long MAX_BYTES = 2_000_000_000L;
  private static final int MAX_LINKS = 40;

  private final Path root;
  private final Path target;
  private final Path cache;
  private final Mirror mirror;
  private final GitCopy git;
  private final Set<Path> copied = new HashSet<>();
  private final Set<Path> read = new HashSet<>();
  private final Deque<Path> unread = new ArrayDeque<>();
  private final List<Path> packages = new ArrayList<>();
  private final Map<Path, String> leftOut = new TreeMap<>();

  /**
   * What a pass found, in real paths.
   *
   * @param packages the folders that have a manifest
   * @param leftOut the folders that a build may want and the copy lacks, each with the reason
   */
  record Contents(List<Path> packages, Map<Path, String> leftOut) {}

  /** {@code target} is the real path in whose place the copy has its build folder. */
  Copier(Path root, Path target, Path cache, Mirror mirror) {
    this.root = root;
    this.target = target;
    this.cache = cache;
    this.mirror = mirror;
    this.git = new GitCopy(mirror);
  }

  Contents run(Path cargoHome) throws IOException {
    copyFolder(root);
    for (Path above : Mirror.upFrom(root).skip(1).toList()) {
      copySettings(above, cargoHome);
    }
    while (!unread.isEmpty()) {
      followMentions(unread.removeFirst(), false);
    }
    mirror.sweep(mirror.of(target));
    return new Contents(packages, leftOut);
  }

  private void copySettings(Path above, Path cargoHome) throws IOException {
    for (Path file : SETTINGS.stream().map(above::resolve).filter(Files::isRegularFile).toList()) {
      if (!copied.contains(file) && Files.isReadable(file)) {
        copy(follow(file, 0));
      }
    }
    Path own = above.resolve(".cargo");
    // cargo reads its home's config anyway, and would add up the flags of the two.
    if (!Files.isDirectory(own) || (Files.exists(cargoHome) && Files.isSameFile(own, cargoHome))) {
      return;
    }
    for (Path config : List.of(own.resolve("config"), own.resolve("config.toml"))) {
      if (Files.isRegularFile(config)) {
        need(config);
      }
    }
  }

  private void copy(Path real) throws IOException {
    if (real.endsWith(GitCopy.NAME)) {
      git.add(real);
    } else if (real.equals(target)) {
      copyBesideTheBuild();
    } else if (Files.isSymbolicLink(real)) {
      need(real);
    } else if (!Files.isReadable(real) || isLeftOut(real)) {
      copied.add(real);
    } else if (Files.isRegularFile(real)) {
      copied.add(real);
      mirror.file(real);
    } else if (isInstalled(real)) {
      copyIfSmall(real);
    } else if (Files.isDirectory(real)) {
      copyFolder(real);
    }
  }

  private void copyFolder(Path folder) throws IOException {
    if (!copied.add(folder)) {
      return;
    }
    mirror.folder(folder);
    for (Path entry : Mirror.entries(folder)) {
      copy(entry);
      if (Mentions.mayHave(entry)) {
        unread.add(entry);
      }
    }
  }

  /** A {@code target} that cargo did not make may hold the project's own files. */
  private void copyBesideTheBuild() throws IOException {
    if (Files.isDirectory(target, NOFOLLOW_LINKS)
        && !isLeftOut(target)
        && !Files.exists(target.resolve("debug/.fingerprint"))) {
      copyIfSmall(target);
    }
  }

  private void copyIfSmall(Path folder) throws IOException {
    if (copied.contains(folder) || leftOut.containsKey(folder)) {
      return;
    }
    if (isSmall(folder)) {
      copyFolder(folder);
    } else {
      leftOut.put(folder, "it holds more than 2 GB or 100,000 files");
    }
  }

  /** Copies what a path leads to, and the links on the way. */
  private void need(Path path) throws IOException {
    Path real = follow(path, 0);
    if (real.startsWith(root) || real.startsWith(cache) || !Files.isReadable(real)) {
      return;
    }
    Optional<Path> dotGit = Mirror.upFrom(real).filter(at -> at.endsWith(GitCopy.NAME)).findFirst();
    if (dotGit.isPresent()) {
      git.add(dotGit.get());
    } else if (root.startsWith(real)) {
      leftOut.put(real, "it is a folder above the root");
    } else if (Files.isRegularFile(real)) {
      if (copied.add(real)) {
        mirror.file(real);
      }
      // Under both names, since rustc looks beside a link, and a build script may look behind it.
      followMentions(
          requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName()), true);
      followMentions(real, true);
    } else if (!Files.isDirectory(real)) {
      // A device or a pipe, such as /dev/null, has no content to spoil.
      mirror.link(real, real);
    } else if (!isLeftOut(real)) {
      copyIfSmall(real);
    }
  }

  /**
   * Walks a path as the system does, and gives the mirror each link and folder that it passes.
   * Returns where it ends, which may not exist.
   */
  private Path follow(Path path, int links) throws IOException {
    Path at = requireNonNull(path.getRoot());
    for (int index = 0; index < path.getNameCount(); index++) {
      Path name = path.getName(index);
      if (name.toString().equals("..") && isOutside(at) && Files.isDirectory(at)) {
        mirror.folder(at);
      }
      at = at.resolve(name).normalize();
      if (at.startsWith(target) || at.startsWith(cache) || at.endsWith(GitCopy.NAME)) {
        // What these hold is not copied link by link.
        return at.resolveSibling(path.subpath(index, path.getNameCount())).normalize();
      }
      if (links < MAX_LINKS && Files.isSymbolicLink(at)) {
        at = copyLink(at, links + 1);
      }
    }
    return at;
  }

  private Path copyLink(Path link, int links) throws IOException {
    Path text = Files.readSymbolicLink(link);
    Path end = follow(link.resolveSibling(text), links);
    // With its own text, git takes it for unchanged. That is safe unless it can climb out.
    boolean staysInside =
        !text.isAbsolute()
            && climbs(text) == climbs(text.normalize())
            && climbs(text) < link.getNameCount();
    mirror.link(link, staysInside ? text : mirror.of(end));
    return end;
  }

  private static long climbs(Path path) {
    return Stream.of(path.toString().split("/", -1)).filter(".."::equals).count();
  }

  private void followMentions(Path file, boolean alone) throws IOException {
    if (!Mentions.mayHave(file)
        || !Files.isRegularFile(file)
        || !Files.isReadable(file)
        || !read.add(file)) {
      return;
    }
    for (Path mentioned : Mentions.in(file, alone)) {
      if (!root.startsWith(mentioned.normalize())) {
        need(mentioned);
      }
    }
    if (file.endsWith(Manifest.FILE)) {
      addPackage(requireNonNull(file.getParent()));
    }
  }

  /** A package inherits from its workspace, and its build script may ask its repository. */
  private void addPackage(Path folder) throws IOException {
    packages.add(folder);
    for (Path above : Mirror.upFrom(folder).toList()) {
      Optional<Manifest> workspace = Manifest.in(above).filter(Manifest::isWorkspace);
      if (workspace.isPresent() && !workspace.get().excludes(RepoPath.of(above, folder))) {
        copyIfSmall(above);
        break;
      }
    }
    Optional<Path> dotGit =
        Mirror.upFrom(folder).map(at -> at.resolve(GitCopy.NAME)).filter(Files::exists).findFirst();
    if (dotGit.isPresent()) {
      git.add(dotGit.get());
    }
  }

  private boolean isSmall(Path folder) throws IOException {
    int files = 0;
    long bytes = 0;
    Deque<Path> pending = new ArrayDeque<>(List.of(folder));
    while (!pending.isEmpty() && files <= MAX_FILES && bytes <= MAX_BYTES) {
      Path at = pending.removeLast();
      files++;
      if (Files.isRegularFile(at, NOFOLLOW_LINKS)) {
        bytes += at.toFile().length();
      } else if (Files.isDirectory(at, NOFOLLOW_LINKS)
          && Files.isReadable(at)
          && !at.endsWith(GitCopy.NAME)
          && !isLeftOut(at)) {
        pending.addAll(Mirror.entries(at));
      }
    }
    return files <= MAX_FILES && bytes <= MAX_BYTES;
  }

  private boolean isOutside(Path real) {
    return !real.startsWith(root) && !real.startsWith(cache);
  }

  private boolean isLeftOut(Path real) {
    return real.endsWith(StateFolder.NAME)
        || real.equals(cache)
        || (Files.isDirectory(real)
            && !isInstalled(real)
            && (Files.exists(real.resolve("CACHEDIR.TAG"))
                || Files.exists(real.resolve(".rustc_info.json"))));
  }

  /** Another language's packages, which may be far larger than the project. */
  private static boolean isInstalled(Path real) {
    return Files.isDirectory(real)
        && (real.endsWith("node_modules") || Files.exists(real.resolve("pyvenv.cfg")));
  }
}

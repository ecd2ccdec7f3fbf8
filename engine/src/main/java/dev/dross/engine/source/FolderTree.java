package dev.dross.engine.source;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The files on disk under some folders, less what is ignored, excluded, built or vendored. */
public final class FolderTree implements SourceTree {
  /** The coarsest clock of a file system. Two writes within one tick may get the same time. */
  private static final long TICK_MILLIS = 2_000;

  private final Path root;
  private final boolean anyFile;
  private final boolean confined;
  private final Map<RepoPath, Found> found = new LinkedHashMap<>();
  private List<RepoPath> files = List.of();
  private final NavigableSet<Warning> warnings = new TreeSet<>();
  private final Set<Path> visited = new HashSet<>();
  private final Set<Path> folders = new HashSet<>();
  private final Deque<Link> links = new ArrayDeque<>();

  private record Found(Path path, Path real, BasicFileAttributes seen) {}

  /** Git's patterns and the settings' are apart, because neither may re-include the other's. */
  private record Rules(GitIgnores git, IgnoreRules excluded) {
    boolean skip(Path path, boolean isFolder) {
      return git.ignores(path, isFolder) || excluded.ignores(path, isFolder);
    }
  }

  private record Link(Path path, Rules rules) {}

  /** Files that the listing left out, and that code turned out to name. */
  private final Map<RepoPath, Found> reached = new ConcurrentHashMap<>();

  private final List<String> exclude;
  private final GitIgnores git;

  private FolderTree(Path root, boolean anyFile, boolean confined, List<String> exclude) {
    this.exclude = exclude;
    this.confined = confined;
    this.anyFile = anyFile;
    this.root = root;
    this.git = GitIgnores.above(root, this::warnOfIndex);
    folders.add(root);
  }

  /** Lists what is under {@code starts}. A start is listed even if a rule would skip it. */
  public static FolderTree scan(Path root, List<Path> starts, List<String> exclude) {
    return scan(root, starts, exclude, false);
  }

  /** If {@code confined}, a link that leads outside the root is not followed. */
  static FolderTree scan(Path root, List<Path> starts, List<String> exclude, boolean confined) {
    return scan(new FolderTree(root, false, confined, exclude), starts);
  }

  /** Lists files of every kind, not only Rust and manifests. */
  public static FolderTree everything(Path root) {
    return scan(new FolderTree(root, true, false, List.of()), List.of(root));
  }

  private static FolderTree scan(FolderTree tree, List<Path> starts) {
    for (Path start : starts) {
      tree.visit(start, start, tree.rulesAbove(start), true);
    }
    starts.stream().distinct().forEach(tree::visitMembers);
    // Links come last, so that a file reachable both ways is listed under its real name.
    while (!tree.links.isEmpty()) {
      tree.follow(tree.links.removeFirst());
    }
    tree.files = tree.found.keySet().stream().sorted().toList();
    return tree;
  }

  @Override
  public List<RepoPath> files() {
    return files;
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    Found entry = found.getOrDefault(file, reached.get(file));
    if (entry == null) {
      throw new NoSuchFileException(file.value());
    }
    SourceTree.checkSize(Files.size(entry.path()));
    return Files.readAllBytes(entry.path());
  }

  /** It has the time of the last change, which unlike that of the last write cannot be set. */
  @Override
  public Optional<Object> stamp(RepoPath file) {
    Found entry = found.get(file);
    if (entry == null) {
      return Optional.empty();
    }
    try {
      FileTime changed = (FileTime) Files.getAttribute(entry.path(), "unix:ctime");
      BasicFileAttributes seen = entry.seen();
      return changed.toMillis() > System.currentTimeMillis() - TICK_MILLIS
          ? Optional.empty()
          : Optional.of(
              Arrays.asList(changed, seen.fileKey(), seen.size(), seen.lastModifiedTime()));
    } catch (IOException | UnsupportedOperationException unknown) {
      return Optional.empty();
    }
  }

  @Override
  public long size(RepoPath file) {
    Found entry = found.get(file);
    return entry == null ? 0 : entry.seen().size();
  }

  @Override
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public Unlisted reach(RepoPath file) {
    try {
      Path path = root.resolve(file.value()).normalize();
      if (!path.startsWith(root)
          || !Files.isRegularFile(path)
          || (confined && !path.toRealPath().startsWith(root))) {
        return Unlisted.NOTHING;
      }
      if (!found.containsKey(file) && visited.contains(path.toRealPath())) {
        // It is listed under another name, and must not count twice.
        return Unlisted.NOTHING;
      }
      reached.put(
          file,
          new Found(
              path, path.toRealPath(), Files.readAttributes(path, BasicFileAttributes.class)));
      return IgnoreRules.of(root, exclude).hides(file) ? Unlisted.EXCLUDED_FILE : Unlisted.FILE;
    } catch (IOException | InvalidPathException e) {
      return Unlisted.NOTHING;
    }
  }

  /**
   * Lists the members that lie in a hidden, ignored or vendor folder. Only the settings can leave
   * one out.
   */
  private void visitMembers(Path workspace) {
    IgnoreRules excluded = IgnoreRules.of(root, exclude);
    for (RepoPath member :
        Members.of(
            RepoPath.of(root, workspace),
            folder -> Manifest.in(root.resolve(folder.value())),
            this::foldersIn)) {
      Path folder = root.resolve(member.value());
      RepoPath manifest = member.resolve(Manifest.FILE);
      if (!found.containsKey(manifest)
          && Files.isRegularFile(folder.resolve(Manifest.FILE))
          && !excluded.hides(manifest)
          && !isVendored(member, file -> Files.exists(root.resolve(file.value())))) {
        visitMember(folder);
      }
    }
  }

  private void visitMember(Path folder) {
    try {
      Path real = folder.toRealPath();
      if (!confined || real.startsWith(root)) {
        visit(folder, real, rulesAbove(folder), true);
      }
    } catch (IOException e) {
      warn(folder, e);
    }
  }

  private List<String> foldersIn(RepoPath folder) {
    File[] entries = root.resolve(folder.value()).toFile().listFiles(File::isDirectory);
    return entries == null ? List.of() : Arrays.stream(entries).map(File::getName).toList();
  }

  /** The root and the folders that were listed. */
  Set<Path> folders() {
    return Collections.unmodifiableSet(folders);
  }

  private Rules rulesAbove(Path start) {
    GitIgnores ignores = git;
    IgnoreRules excluded = IgnoreRules.of(root, exclude);
    Path folder = root;
    for (String name : RepoPath.of(root, start).segments()) {
      ignores = ignores.entering(folder, this::warnOfIndex);
      folder = folder.resolve(name);
      // Naming an ignored folder lifts the rules that would hide its content.
      ignores = ignores.ignores(folder, true) ? ignores.lifted() : ignores;
      excluded = excluded.ignores(folder, true) ? IgnoreRules.of(root, List.of()) : excluded;
    }
    return new Rules(ignores, excluded);
  }

  /**
   * Whether no revision can have this file, since git ignores it or does not see into its folder.
   */
  boolean isBeyondGit(RepoPath file) {
    return git.disowns(file);
  }

  /** Where a file really is that was found through a link; the path may lead out of the root. */
  Optional<RepoPath> behindLink(RepoPath file) {
    return Optional.ofNullable(found.getOrDefault(file, reached.get(file)))
        .filter(entry -> !entry.real().equals(entry.path()))
        .map(entry -> RepoPath.of(root, entry.real()));
  }

  /** Whether a sparse checkout is why this file is not here. */
  boolean isLeftOutBySparseness(RepoPath file) {
    Optional<RepoPath> missing =
        Stream.iterate(file, at -> !at.isRoot(), RepoPath::parent)
            .takeWhile(at -> !Files.exists(root.resolve(at.value()), LinkOption.NOFOLLOW_LINKS))
            .reduce((_, above) -> above);
    return missing.isPresent()
        && git.index()
            .get()
            .filter(index -> index.skips(file) || index.skips(missing.get()))
            .isPresent();
  }

  @Override
  public List<String> rustflags(RepoPath folder) {
    return CargoConfig.rustflags(root.resolve(folder.value()), System.getenv());
  }

  private void warnOfIndex(IOException cause) {
    warnings.add(
        new Warning(
            new RepoPath(".git/index"),
            1,
            "skipped: "
                + DrossException.reason(cause)
                + ", so tracked files that are ignored are missed"));
  }

  private void visit(Path path, Path real, Rules rules, boolean named) {
    try {
      BasicFileAttributes kind =
          Files.readAttributes(real, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (kind.isSymbolicLink()) {
        links.add(new Link(path, rules));
      } else if (kind.isDirectory()) {
        if ((named || !(isNotSource(path) || rules.skip(path, true))) && visited.add(real)) {
          list(
              path,
              real,
              new Rules(rules.git().entering(path, this::warnOfIndex), rules.excluded()));
        }
      } else if (kind.isRegularFile()
          && isWanted(path)
          && (named || !rules.skip(path, false))
          && visited.add(real)) {
        folders.add(requireNonNull(real.getParent()));
        found.put(RepoPath.of(root, path), new Found(path, real, kind));
      }
    } catch (IOException e) {
      warn(path, e);
    }
  }

  private void list(Path folder, Path real, Rules rules) throws IOException {
    folders.add(real);
    try (Stream<Path> entries = Files.list(real)) {
      for (Path entry : entries.sorted().toList()) {
        visit(folder.resolve(entry.getFileName()), entry, rules, false);
      }
    } catch (UncheckedIOException e) {
      warn(folder, requireNonNull(e.getCause()));
    }
  }

  private void follow(Link link) {
    try {
      Path real = link.path().toRealPath();
      if (!link.path().startsWith(real) && (!confined || real.startsWith(root))) {
        visit(link.path(), real, link.rules(), false);
      }
    } catch (IOException e) {
      if (isWanted(link.path()) && !link.rules().skip(link.path(), false)) {
        warn(link.path(), e);
      }
    }
  }

  private void warn(Path path, IOException cause) {
    warnings.add(
        new Warning(RepoPath.of(root, path), 1, "skipped: " + DrossException.reason(cause)));
  }

  private boolean isWanted(Path file) {
    String name = String.valueOf(file.getFileName());
    return ((anyFile || name.endsWith(".rs")) && !name.startsWith("."))
        || name.equals("Cargo.toml");
  }

  private boolean isNotSource(Path folder) {
    return isNotSource(RepoPath.of(root, folder), file -> Files.exists(root.resolve(file.value())))
        || isLinkedWorkTree(folder);
  }

  /** A second checkout of this repository would count all code twice. */
  private boolean isLinkedWorkTree(Path folder) {
    return Files.isRegularFile(folder.resolve(".git"))
        && GitFolder.isAt(root)
        && GitFolder.at(folder).common().equals(GitFolder.at(root).common());
  }

  /** Hidden folders, build output and vendored crates, in the work tree and in a revision alike. */
  static boolean isNotSource(RepoPath folder, Predicate<RepoPath> exists) {
    return folder.name().startsWith(".")
        || exists.test(folder.resolve("CACHEDIR.TAG"))
        || isVendored(folder, exists)
        || isForeign(folder, exists);
  }

  static boolean isVendored(RepoPath folder, Predicate<RepoPath> exists) {
    return exists.test(folder.resolve(".cargo-checksum.json"));
  }

  /**
   * Whether a folder is called {@code target} or {@code vendor}, and is neither a module nor a
   * package.
   */
  private static boolean isForeign(RepoPath folder, Predicate<RepoPath> exists) {
    if (!folder.name().equals("target") && !folder.name().equals("vendor")) {
      return false;
    }
    boolean isModule =
        exists.test(folder.resolve("mod.rs"))
            || exists.test(folder.parent().resolve(folder.name() + ".rs"))
            || (folder.segments().contains("src")
                && !exists.test(folder.parent().resolve(Manifest.FILE)));
    return !isModule && !exists.test(folder.resolve(Manifest.FILE));
  }
}

package dev.dross.engine.source;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.store.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a run looks.
 *
 * @param root the git work tree's top, else the Cargo workspace, else the folder
 * @param named the paths that the user gave: what is reported
 * @param context the enclosing workspaces: what is read, so that names resolve
 * @param confined whether nothing outside the root may be read or written, not even through a link
 */
public record Project(Path root, List<Path> named, List<Path> context, boolean confined) {
  public Project(Path root, List<Path> named, List<Path> context) {
    this(root, named, context, false);
  }

  /** Finds the project around these files or folders. */
  public static Project locate(List<Path> paths) {
    List<Path> named = paths.stream().map(Project::existing).distinct().toList();
    List<Path> context = new ArrayList<>();
    Path root = null;
    for (Path path : named) {
      Path folder = Files.isDirectory(path) ? path : requireNonNull(path.getParent());
      Optional<Path> git = above(folder).filter(GitFolder::isAt).findFirst();
      Optional<Path> cargo = cargoWorkspace(folder, git);
      Path own =
          git.or(
                  () ->
                      cargo.flatMap(
                          workspace -> above(workspace).filter(folder::startsWith).findFirst()))
              .orElse(folder);
      root = root == null ? own : above(root).filter(own::startsWith).findFirst().orElse(own);
      cargo.ifPresent(
          workspace -> {
            context.add(workspace);
            context.addAll(outsideMembers(workspace, own));
          });
    }
    return new Project(requireNonNull(root), named, context.stream().distinct().toList());
  }

  /**
   * The same project with everything under the root reported, and still what was named if that is
   * ignored.
   */
  public Project whole() {
    return new Project(
        root, Stream.concat(Stream.of(root), named.stream()).toList(), context, confined);
  }

  public Project confine() {
    return new Project(root, named, context, true);
  }

  /**
   * A path from the root, which need not exist. If the project is confined, one that leads outside
   * is refused.
   */
  public Path admit(String name) {
    try {
      Path path = root.resolve(name).normalize();
      if (!confined || realPath(path).startsWith(root)) {
        return path;
      }
    } catch (IOException | InvalidPathException e) {
      // A dangling link, or a name that no file can have: neither is shown to be inside.
    }
    throw DrossException.input(
        "outside_root", "`" + name + "` is outside the root", "give a path inside it");
  }

  /** Where a path leads, following links as far as it exists. */
  public static Path realPath(Path absolute) throws IOException {
    Path existing = absolute;
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = requireNonNull(existing.getParent());
    }
    return existing.toRealPath().resolve(existing.relativize(absolute)).normalize();
  }

  /** The folder of the Cargo workspace that the first path is in, else the root. */
  public Path cargoRoot() {
    return context.isEmpty() ? root : context.getFirst();
  }

  /**
   * What to put after a suggested command so that it means the same paths: nothing, if that is the
   * working folder.
   */
  public String asArgument() {
    return named.equals(List.of(Path.of("").toAbsolutePath()))
        ? ""
        : " " + Words.shellWord(named.getFirst().toString());
  }

  /** Lists the project's files as they are now. */
  public SourceTree scan(Settings settings) {
    return FolderTree.scan(root, starts(), settings.exclude(), confined);
  }

  List<Path> starts() {
    return Stream.concat(context.stream(), named.stream()).toList();
  }

  /** Refuses a named path that has no Rust file under it. */
  public void requireRust(SourceTree tree) {
    for (Path path : named) {
      RepoPath folder = RepoPath.of(root, path);
      if (tree.files().stream().noneMatch(file -> file.isRust() && file.isWithin(folder))) {
        throw DrossException.input(
            "no_rust_files",
            "no Rust files in " + path,
            "name a Rust workspace, crate, folder or file; ignored, excluded and vendored ones count only when named");
      }
    }
  }

  /** Whether a file is under a path that the user gave. */
  public boolean reports(RepoPath file) {
    return named.contains(root)
        || named.stream().anyMatch(path -> file.isWithin(RepoPath.of(root, path)));
  }

  /** The name of the folder that the user is looking at. */
  public String title() {
    Path name = (named.size() == 1 ? named.getFirst() : root).getFileName();
    return name == null ? "/" : name.toString();
  }

  private static Path existing(Path path) {
    try {
      Path real = path.toRealPath();
      return real.endsWith(Manifest.FILE) ? requireNonNull(real.getParent()) : real;
    } catch (IOException e) {
      throw DrossException.input(
          "path_not_found",
          "cannot open " + path + ": " + DrossException.reason(e),
          "name a Rust workspace, crate, folder or file");
    }
  }

  /** The workspace that the nearest package belongs to, or that package if it stands alone. */
  private static Optional<Path> cargoWorkspace(Path folder, Optional<Path> git) {
    List<Path> owners =
        above(folder)
            .filter(at -> git.map(at::startsWith).orElse(true))
            .filter(at -> Files.isRegularFile(at.resolve(Manifest.FILE)))
            .toList();
    Optional<Path> named =
        owners.stream()
            .findFirst()
            .flatMap(
                home ->
                    Manifest.in(home)
                        .flatMap(Manifest::workspacePath)
                        .map(path -> home.resolve(path).normalize()))
            .filter(
                workspace ->
                    git.map(workspace::startsWith).orElse(true)
                        && Manifest.in(workspace).filter(Manifest::isWorkspace).isPresent());
    if (named.isPresent()) {
      return named;
    }
    for (Path owner : owners) {
      Optional<Manifest> workspace = Manifest.in(owner).filter(Manifest::isWorkspace);
      if (workspace.isPresent()
          && !workspace.get().excludes(RepoPath.of(owner, owners.getFirst()))) {
        return Optional.of(owner);
      }
    }
    return owners.stream().findFirst();
  }

  /** Members such as {@code ../shared}, which a walk of the workspace's folder would miss. */
  private static List<Path> outsideMembers(Path workspace, Path root) {
    return Manifest.in(workspace).stream()
        .flatMap(manifest -> manifest.workspaceList("members").stream())
        .filter(member -> member.value().startsWith("../"))
        .map(
            member ->
                workspace
                    .resolve(member.name().contains("*") ? member.parent().value() : member.value())
                    .normalize())
        .filter(member -> member.startsWith(root) && Files.isDirectory(member))
        .toList();
  }

  private static Stream<Path> above(Path folder) {
    List<Path> folders = new ArrayList<>();
    for (Path at = folder; at != null; at = at.getParent()) {
      folders.add(at);
    }
    return folders.stream();
  }
}

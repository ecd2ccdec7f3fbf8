package dev.dross.skelebuild;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.DecodedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where commands are run from: what relative paths and {@code crate} count from. */
public record Place(Project project, RepoPath folder) {
  /** The place of a folder in its project. */
  public static Place of(Project project) {
    Path named = project.named().getFirst();
    return new Place(
        project,
        RepoPath.of(
            project.root(), Files.isDirectory(named) ? named : requireNonNull(named.getParent())));
  }

  public Path root() {
    return project.root();
  }

  /** A path as typed here, named from the root. It may lead outside. */
  public RepoPath resolve(String typed) {
    try {
      Path path = root().resolve(folder.value()).resolve(typed.replace('\\', '/')).normalize();
      // The way to the root may be through a symlink; below the root, names stay as typed.
      for (Path above = path;
          above != null && !path.startsWith(root());
          above = above.getParent()) {
        if (Files.exists(above) && above.toRealPath().startsWith(root())) {
          return RepoPath.of(
              root(), above.toRealPath().resolve(above.relativize(path)).normalize());
        }
      }
      return RepoPath.of(root(), path);
    } catch (IOException | InvalidPathException e) {
      throw DrossException.input(
          "path_not_found",
          "`" + typed + "` is not a usable path: " + e.getMessage(),
          "check the path");
    }
  }

  /** Whether a word before a target is meant as a crate's folder, not as another target. */
  public boolean isCrateFolder(String typed) {
    return !typed.contains("::")
        && (typed.matches(".*[/\\\\.].*")
            || Files.isRegularFile(root().resolve(resolve(typed).value()).resolve(Manifest.FILE)));
  }

  /** The folder that a path names, or that holds the file which it names. */
  public RepoPath crateFolder(String typed) {
    RepoPath path =
        readings(typed).stream()
            .filter(reading -> Files.exists(root().resolve(reading.value())))
            .findFirst()
            .orElseThrow(
                () ->
                    DrossException.input(
                        "path_not_found",
                        "there is no folder " + typed,
                        "name a crate's folder, or add a file with: dross skelebuild add-file FILE"));
    return Files.isDirectory(root().resolve(path.value())) ? path : path.parent();
  }

  /** What a typed path can mean: from here, or else from the root. */
  public List<RepoPath> readings(String typed) {
    return Stream.of(resolve(typed), new Place(project, RepoPath.ROOT).resolve(typed))
        .distinct()
        .toList();
  }

  /** An existing file in the project. */
  RepoPath file(String typed) {
    project.admit(resolve(typed).value());
    RepoPath file =
        readings(typed).stream()
            .filter(path -> Files.isRegularFile(root().resolve(path.value())))
            .findFirst()
            .orElseThrow(
                () ->
                    DrossException.input(
                        "path_not_found",
                        "there is no file " + typed,
                        "name a file, from this folder or from " + root()));
    if (file.value().startsWith("../")) {
      throw DrossException.input(
          "outside_root",
          typed + " is outside " + root(),
          "to include its text, run: dross skelebuild inject --from-file FILE");
    }
    return file;
  }

  /** The lines of a text file. */
  List<String> lines(RepoPath file) {
    return text(file).withPlainLineEnds().lines().toList();
  }

  DecodedText text(RepoPath file) {
    DecodedText text = DecodedText.readLimited(project.admit(file.value()), "file");
    if (text.isBinary()) {
      throw DrossException.input("binary_file", file + " is not text", "name a text file");
    }
    return text;
  }
}

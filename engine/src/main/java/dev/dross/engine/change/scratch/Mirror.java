package dev.dross.engine.change.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.store.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A folder that stands for {@code /}, so that relative paths lead where they did. Each method takes
 * a real path with no link among its folders. What is already right keeps its time, so that cargo
 * does not rebuild it.
 */
final class Mirror {
  private final Path top;
  private final Set<Path> placed = new HashSet<>();

  Mirror(Path top) {
    this.top = top;
  }

  /** Where a real path is in the mirror. */
  Path of(Path real) {
    return top.resolve(requireNonNull(real.getRoot()).relativize(real));
  }

  /** The real path that one in the mirror stands for; any other stands for itself. */
  Path real(Path path) {
    return path.startsWith(top)
        ? requireNonNull(top.getRoot()).resolve(top.relativize(path))
        : path;
  }

  void folder(Path real) throws IOException {
    Path own = of(real);
    if (placed.contains(own)) {
      return;
    }
    place(real);
    if (!Files.isDirectory(own, NOFOLLOW_LINKS)) {
      Folders.delete(own);
      Files.createDirectories(own);
    }
  }

  void file(Path real) throws IOException {
    Path own = place(real);
    if (!Files.isRegularFile(own, NOFOLLOW_LINKS)
        || Files.isExecutable(real) != Files.isExecutable(own)
        || Files.mismatch(real, own) >= 0) {
      Folders.delete(own);
      Files.copy(real, own);
    }
  }

  /** Puts another text in a file's place. */
  void text(Path real, String text) throws IOException {
    write(place(real), text);
  }

  void link(Path real, Path leadsTo) throws IOException {
    makeLink(place(real), leadsTo);
  }

  /** Deletes all that was not placed, but for cargo's build folder and lock files. */
  void sweep(Path buildFolder) throws IOException {
    sweep(top, buildFolder);
  }

  static void write(Path file, String text) throws IOException {
    byte[] content = text.getBytes(UTF_8);
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS)
        || !Arrays.equals(Files.readAllBytes(file), content)) {
      Folders.delete(file);
      Files.write(file, content);
    }
  }

  static void makeLink(Path link, Path leadsTo) throws IOException {
    if (!Files.isSymbolicLink(link) || !Files.readSymbolicLink(link).equals(leadsTo)) {
      Folders.delete(link);
      Files.createSymbolicLink(link, leadsTo);
    }
  }

  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** A path, and then each folder above it. */
  static Stream<Path> upFrom(Path path) {
    return Stream.iterate(path, at -> at != null, Path::getParent);
  }

  private Path place(Path real) throws IOException {
    Path parent = real.getParent();
    if (parent != null) {
      folder(parent);
    }
    placed.add(of(real));
    return of(real);
  }

  private void sweep(Path folder, Path buildFolder) throws IOException {
    for (Path entry : entries(folder)) {
      boolean isFolder = Files.isDirectory(entry, NOFOLLOW_LINKS);
      // A lock file that cargo made here saves resolving the dependencies again.
      boolean isCargos =
          isFolder
              ? entry.equals(buildFolder)
              : entry.endsWith("Cargo.lock") && !Files.isSymbolicLink(entry);
      if (isCargos) {
        continue;
      }
      if (!placed.contains(entry)) {
        Folders.delete(entry);
      } else if (isFolder) {
        sweep(entry, buildFolder);
      }
    }
  }
}

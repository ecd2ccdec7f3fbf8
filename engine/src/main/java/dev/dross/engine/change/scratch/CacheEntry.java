package dev.dross.engine.change.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.Folders;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.ProcessLock;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One project's folder in the {@link BuildCache}. */
record CacheEntry(Path home) {
  private static final int NAME_LENGTH = 16;

  /** {@code root} is empty if it is not known, and {@code used} is in epoch milliseconds. */
  record Usage(String root, long bytes, long used) {
    Usage {
      Objects.requireNonNull(root, "root");
    }

    boolean rootExists() {
      return !root.isEmpty() && Mentions.path(root).anyMatch(Files::exists);
    }
  }

  static String name(Path root) {
    return ContentHash.of(root.toString().getBytes(UTF_8)).substring(0, NAME_LENGTH);
  }

  static boolean isAt(Path folder) {
    return String.valueOf(folder.getFileName()).matches("[0-9a-f]{" + NAME_LENGTH + "}")
        && Files.isDirectory(folder, NOFOLLOW_LINKS);
  }

  Path tree() {
    return home.resolve("tree");
  }

  Path lockFile() {
    return home.resolve("lock");
  }

  /** What its last run noted; empty if that was killed, is still going, or kept no note. */
  Optional<Usage> noted() {
    try {
      return Optional.ofNullable(Json.read(Files.readString(note()), Usage.class, "a note"));
    } catch (IOException | DrossException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /** The lock must be held. */
  void save(Usage usage) {
    AtomicFile.write(note(), Json.compact(usage).getBytes(UTF_8));
  }

  /** Its size is about to change, and the run may not live to say so. */
  void dropNote() throws IOException {
    Files.deleteIfExists(note());
  }

  /** Looks at every file. */
  Usage measure() throws IOException {
    Tally tally = new Tally();
    Files.walkFileTree(home, tally);
    Optional<Usage> noted = noted();
    return noted.isPresent()
        ? new Usage(noted.get().root(), tally.bytes, noted.get().used())
        : new Usage(tally.root, tally.bytes, tally.newest);
  }

  /** Deletes it, unless a running dross has it. */
  boolean evict() throws IOException {
    Optional<ProcessLock> free = ProcessLock.tryTake(lockFile());
    if (free.isEmpty()) {
      return false;
    }
    try (ProcessLock _ = free.get()) {
      dropNote();
      // Moved aside first, since cargo would trust what is left of a half-deleted build.
      Path trash = Files.createTempDirectory(home, "trash");
      for (Path part : Mirror.entries(home)) {
        if (!part.equals(trash) && !part.equals(lockFile())) {
          Files.move(part, trash.resolve(part.getFileName()));
        }
      }
      Folders.delete(trash);
      Files.delete(lockFile());
      // It stays if another dross has just moved in.
      home.toFile().delete();
    }
    return true;
  }

  private Path note() {
    return home.resolve("usage.json");
  }

  /** Adds up the files. The root is the one folder in the mirror whose hash is the entry's name. */
  private final class Tally extends SimpleFileVisitor<Path> {
    private final Mirror mirror = new Mirror(tree());
    private final Set<Object> counted = new HashSet<>();
    private String root = "";
    private long bytes;
    private long newest;

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      if (root.isEmpty() && folder.startsWith(tree()) && home.endsWith(name(mirror.real(folder)))) {
        root = mirror.real(folder).toString();
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      // cargo gives many files a second name.
      if (counted.add(Objects.requireNonNullElse(attributes.fileKey(), file))) {
        bytes += attributes.size();
      }
      newest = Math.max(newest, attributes.lastModifiedTime().toMillis());
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException goneOrUnreadable) {
      return FileVisitResult.CONTINUE;
    }
  }
}

package dev.dross.engine.store;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces a file so that a reader, or a crash, sees all of the old content or all of the new. */
public final class AtomicFile {
  private AtomicFile() {}

  /**
   * Writes through a symlink, and creates missing folders. The file keeps its mode, its extended
   * attributes and, if this process may set them, its owner and group. A new one gets its folder's
   * owner.
   */
  public static void write(Path file, byte[] content) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe cannot be replaced, only written to.
        Files.write(file, content);
      } else {
        Path real = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        writeLike(real, real, content);
      }
    } catch (IOException e) {
      throw DrossException.io("write " + file, e);
    }
  }

  /** The same, for a file that takes after {@code model}, if there is one. */
  @Internal
  public static void writeLike(Path model, Path file, byte[] content) throws IOException {
    Path scratch = scratchFor(file);
    Path folder = requireNonNull(file.getParent());
    Folders.create(folder);
    sweep(folder);
    try {
      Files.deleteIfExists(scratch);
      boolean hasModel = Files.exists(model);
      if (hasModel) {
        FileIdentity.duplicate(model, scratch);
      } else {
        FileIdentity.adopt(Files.createFile(scratch));
      }
      try (FileChannel channel =
          FileChannel.open(
              scratch,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING,
              LinkOption.NOFOLLOW_LINKS)) {
        ByteBuffer rest = ByteBuffer.wrap(content);
        while (rest.hasRemaining()) {
          channel.write(rest);
        }
        if (hasModel) {
          FileIdentity.of(model).giveTo(scratch);
        }
        channel.force(true);
      }
      Files.move(scratch, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(scratch);
    }
  }

  /** Whether this process can give a file's owner and group to its replacement. */
  @Internal
  public static boolean keepsOwners(Path file) throws IOException {
    Path trial = scratchFor(file);
    if (!Files.isWritable(requireNonNull(file.getParent()))) {
      return false;
    }
    try {
      Files.deleteIfExists(trial);
      FileIdentity wanted = FileIdentity.of(file);
      wanted.giveTo(Files.createFile(trial));
      return wanted.hasOwnersOf(FileIdentity.of(trial));
    } finally {
      Files.deleteIfExists(trial);
    }
  }

  private static Path scratchFor(Path file) {
    return file.resolveSibling(
        ".dross-"
            + ProcessHandle.current().pid()
            + "-"
            + Thread.currentThread().threadId()
            + ".tmp");
  }

  /** Deletes the scratch files of processes that were killed while writing. */
  public static void sweep(Path folder) {
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(folder, ".dross-*-*.tmp")) {
      for (Path leftover : leftovers) {
        String owner = String.valueOf(leftover.getFileName()).split("-", -1)[1];
        if (owner.matches("\\d{1,10}") && ProcessHandle.of(Long.parseLong(owner)).isEmpty()) {
          Files.deleteIfExists(leftover);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // They are only litter, and no reason to fail the write.
    }
  }
}

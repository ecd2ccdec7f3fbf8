package dev.dross.engine.store;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Replaces a file so that a reader, or a crash, sees all of the old content or all of the new. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes through a symlink, keeps the file's mode, and creates missing folders. */
  public static void write(Path file, byte[] content) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe cannot be replaced, only written to.
        Files.write(file, content);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
      }
    } catch (IOException e) {
      throw DrossException.io("write " + file, e);
    }
  }

  private static void replace(Path file, byte[] content) throws IOException {
    Path scratch =
        file.resolveSibling(
            ".dross-"
                + ProcessHandle.current().pid()
                + "-"
                + Thread.currentThread().threadId()
                + ".tmp");
    Path folder = requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    sweep(folder);
    try {
      Files.deleteIfExists(scratch);
      try (FileChannel channel =
          FileChannel.open(scratch, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        ByteBuffer rest = ByteBuffer.wrap(content);
        while (rest.hasRemaining()) {
          channel.write(rest);
        }
        channel.force(false);
      }
      if (Files.exists(file)
          && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(scratch, Files.getPosixFilePermissions(file));
      }
      Files.move(scratch, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(scratch);
    }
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

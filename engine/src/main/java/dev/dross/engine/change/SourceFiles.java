package dev.dross.engine.change;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Words;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.FileIdentity;
import dev.dross.engine.store.Folders;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * The {@link Journal}'s ways to write a file so that it stays what it was. A file is replaced
 * atomically if a new one can be its equal, and else written in place. One that has to go is held
 * in the journal's folder, so that the very same file can come back.
 */
final class SourceFiles {
  private final Path journal;
  private final Path heldFolder;

  /** A file that a change took away: its name among those held, and what it was. */
  record Held(String name, FileIdentity was) {
    Held {
      requireNonNull(was, "held.was");
      if (!name.matches("[0-9a-f-]+")) {
        throw new IllegalArgumentException("`" + name + "` is not the name of a held file");
      }
    }
  }

  SourceFiles(Path journal) {
    this.journal = journal;
    this.heldFolder = journal.resolve("held");
  }

  /** Holds a file that is about to be deleted, or replaced by one that cannot be its equal. */
  Optional<Held> hold(Path file, boolean deleted) throws IOException {
    if (!Files.exists(file) || (!deleted && (Files.isWritable(file) || isReplaceable(file)))) {
      return Optional.empty();
    }
    Held held = new Held(UUID.randomUUID().toString(), FileIdentity.of(file));
    Folders.create(heldFolder);
    try {
      Files.createLink(path(held), file);
    } catch (IOException otherDiskOrOwner) {
      Files.copy(file, path(held), StandardCopyOption.COPY_ATTRIBUTES);
    }
    return Optional.of(held);
  }

  boolean holdsAny() {
    return Files.exists(heldFolder);
  }

  /** Lets go of every held file but these. */
  void holdOnly(Set<String> names) throws IOException {
    for (String name : Folders.names(heldFolder)) {
      if (!names.contains(name)) {
        Files.delete(heldFolder.resolve(name));
      }
    }
    // Only an empty folder can be deleted.
    heldFolder.toFile().delete();
  }

  void write(Path file, byte[] content) throws IOException {
    if (Files.isWritable(file) && !isReplaceable(file)) {
      overwrite(file, content);
    } else {
      AtomicFile.write(file, content);
    }
  }

  /** Makes a file in the image of a held one. */
  void writeLike(Held held, Path file, byte[] content) throws IOException {
    AtomicFile.writeLike(Files.exists(path(held)) ? path(held) : file, file, content);
    held.was().giveTo(file);
  }

  /** Puts a held file back, or its image if it was since edited under another of its names. */
  void bringBack(Held held, Path file, byte[] content) throws IOException {
    Path same = path(held);
    if (!Files.exists(same) || !Arrays.equals(Files.readAllBytes(same), content)) {
      writeLike(held, file, content);
      return;
    }
    Folders.create(requireNonNull(file.getParent()));
    try {
      Files.move(same, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException otherDisk) {
      writeLike(held, file, content);
      return;
    }
    held.was().giveTo(file);
    // cargo goes by the time, and must see that the file is back.
    file.toFile().setLastModified(System.currentTimeMillis());
  }

  /**
   * Whether a file is what an unfinished write in place leaves between two contents: each byte is
   * that of one of them, or a hole where only the longer has any.
   */
  static boolean isTorn(Path file, byte[] one, byte[] other) throws IOException {
    if (!Files.exists(file) || isReplaceable(file)) {
      return false;
    }
    byte[] found = Files.readAllBytes(file);
    byte[] longer = one.length > other.length ? one : other;
    byte[] shorter = one.length > other.length ? other : one;
    return found.length >= shorter.length
        && found.length <= longer.length
        && IntStream.range(0, found.length)
            .allMatch(
                at ->
                    found[at] == longer[at]
                        || found[at] == (at < shorter.length ? shorter[at] : 0));
  }

  /** A warning for each thing that a file has lost. */
  static List<String> losses(RepoPath name, FileIdentity was, FileIdentity now) {
    List<String> losses = new ArrayList<>();
    if (!now.hasOwnersOf(was)) {
      losses.add(
          Words.format(
              "%s belonged to %d:%d, and now belongs to %d:%d, since this user cannot give it back",
              name, was.owner(), was.group(), now.owner(), now.group()));
    }
    if (now.mode() != was.mode()) {
      losses.add(Words.format("%s had the mode %o, and now has %o", name, was.mode(), now.mode()));
    }
    if (was.links() > 1 && now.links() == 1) {
      losses.add(name + " is no longer a hard link, so the file's other names do not follow it");
    }
    return losses;
  }

  private static boolean isReplaceable(Path file) throws IOException {
    return FileIdentity.of(file).links() == 1 && AtomicFile.keepsOwners(file);
  }

  /** It never empties the file first, which {@link #isTorn} relies on. */
  private void overwrite(Path file, byte[] content) throws IOException {
    // After a power cut, the journal must be there to mend the file from.
    try (FileChannel folder = FileChannel.open(journal)) {
      folder.force(true);
    }
    FileIdentity was = FileIdentity.of(file);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      ByteBuffer rest = ByteBuffer.wrap(content);
      while (rest.hasRemaining()) {
        channel.write(rest);
      }
      channel.truncate(content.length).force(true);
    } finally {
      // Writing clears the setuid and setgid bits.
      was.giveTo(file);
    }
  }

  private Path path(Held held) {
    return heldFolder.resolve(held.name());
  }
}

package dev.dross.engine.store;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/** An exclusive lock on a file. The system frees it when its process dies, however that happens. */
public final class ProcessLock implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Duration RETRY = Duration.ofMillis(15);

  /**
   * Closing any channel to a file frees the whole process's lock on it, so threads queue here
   * first.
   */
  private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

  private final FileChannel channel;
  private final Semaphore turn;
  private Runnable last = () -> {};

  private ProcessLock(FileChannel channel, Semaphore turn) {
    this.channel = channel;
    this.turn = turn;
  }

  /** Waits for the lock, and fails if it is not granted in time. */
  public static ProcessLock take(Path file) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      Optional<ProcessLock> lock = tryTake(file);
      if (lock.isPresent()) {
        return lock.get();
      }
      if (System.nanoTime() - deadline > 0) {
        throw DrossException.environment(
            "locked",
            "another dross has held " + file + " for over " + PATIENCE.toMinutes() + " minutes",
            "wait for it or end it, then run the command again");
      }
      LockSupport.parkNanos(RETRY.toNanos());
    }
  }

  /** Whether a thread of this process has the lock. */
  @Internal
  public static boolean isHeldHere(Path file) {
    Semaphore turn = TURNS.get(file);
    return turn != null && turn.availablePermits() == 0;
  }

  /** The lock, if nobody has it. */
  public static Optional<ProcessLock> tryTake(Path file) {
    Semaphore turn = TURNS.computeIfAbsent(file, _ -> new Semaphore(1));
    if (!turn.tryAcquire()) {
      return Optional.empty();
    }
    Optional<ProcessLock> lock = Optional.empty();
    try {
      lock = lockedChannel(file).map(channel -> new ProcessLock(channel, turn));
      return lock;
    } catch (IOException e) {
      throw DrossException.io("lock " + file, e);
    } finally {
      if (lock.isEmpty()) {
        turn.release();
      }
    }
  }

  /** This lock, with one last thing to do while it is held. */
  @Internal
  public ProcessLock beforeFreeing(Runnable action) {
    last = action;
    return this;
  }

  @Override
  public void close() {
    try (FileChannel _ = channel) {
      last.run();
    } catch (IOException e) {
      throw DrossException.io("free a lock", e);
    } finally {
      turn.release();
    }
  }

  /** A holder may delete the file, and a lock on a deleted file keeps nobody out. */
  private static Optional<FileChannel> lockedChannel(Path file) throws IOException {
    try {
      create(file);
      Optional<Object> opened = key(file);
      FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
      boolean held = false;
      try {
        held = channel.tryLock() != null && opened.equals(key(file));
        return held ? Optional.of(channel) : Optional.empty();
      } finally {
        if (!held) {
          channel.close();
        }
      }
    } catch (NoSuchFileException deletedMeanwhile) {
      return Optional.empty();
    }
  }

  private static void create(Path file) throws IOException {
    Folders.create(requireNonNull(file.getParent()));
    try {
      FileIdentity.adopt(Files.createFile(file));
    } catch (FileAlreadyExistsException usual) {
      // An earlier holder made it.
    }
  }

  private static Optional<Object> key(Path file) throws IOException {
    return Optional.ofNullable(Files.readAttributes(file, BasicFileAttributes.class).fileKey());
  }
}

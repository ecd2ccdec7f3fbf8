package dev.dross.engine.store;

import dev.dross.engine.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Tells of changes in a folder that may not exist yet. Waiting costs no CPU. */
public final class FolderWatch {
  private static final Duration POLL = Duration.ofSeconds(1);

  private FolderWatch() {}

  /**
   * Calls {@code changed}, on a thread of its own, for the rest of the process. {@code folder} is
   * under {@code root}.
   */
  public static void start(Path root, Path folder, Runnable changed) {
    try {
      WatchService service = root.getFileSystem().newWatchService();
      register(service, root, folder);
      Workers.thread("watch", () -> watch(service, root, folder, changed)).start();
    } catch (IOException overTheSystemsLimit) {
      Workers.thread("watch", () -> poll(folder, changed)).start();
    }
  }

  private static void watch(WatchService service, Path root, Path folder, Runnable changed) {
    try (service) {
      while (Files.exists(root)) {
        WatchKey key = service.take();
        Path watched = (Path) key.watchable();
        boolean relevant =
            key.pollEvents().stream()
                .anyMatch(
                    event ->
                        watched.equals(folder)
                            || !(event.context() instanceof Path name)
                            || folder.startsWith(watched.resolve(name)));
        key.reset();
        if (relevant) {
          register(service, root, folder);
          changed.run();
        }
      }
    } catch (IOException | InterruptedException e) {
      poll(folder, changed);
    }
  }

  /** Watches each folder on the way that exists, to see the next one appear. */
  private static void register(WatchService service, Path root, Path folder) throws IOException {
    for (Path at = root;
        Files.isDirectory(at);
        at = at.resolve(folder.getName(at.getNameCount()))) {
      at.register(
          service, StandardWatchEventKinds.ENTRY_CREATE, StandardWatchEventKinds.ENTRY_DELETE);
      if (at.equals(folder)) {
        return;
      }
    }
  }

  /** Files are replaced by renaming, which changes their folder's time. */
  private static void poll(Path folder, Runnable changed) {
    long seen = folder.toFile().lastModified();
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL.toNanos());
      long now = folder.toFile().lastModified();
      if (now != seen) {
        seen = now;
        changed.run();
      }
    }
  }
}

package dev.dross.engine.source;

import dev.dross.engine.Workers;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Tells when a project's source may have changed: saves, new and deleted files, and branch
 * switches. Waiting costs no CPU.
 */
public final class TreeWatch {
  /** An editor's save, or a checkout, is several events in a row. */
  private static final long QUIET_MILLIS = 15;

  private static final Duration POLL = Duration.ofSeconds(1);

  private final Project project;
  private final Runnable changed;
  private final Set<Path> watched = new HashSet<>();

  TreeWatch(Project project, Runnable changed) {
    this.project = project;
    this.changed = changed;
  }

  /**
   * Calls {@code changed}, on a thread of its own, for as long as the root exists. Past the
   * system's limit on watches, it polls.
   */
  public static void start(Project project, Runnable changed) {
    TreeWatch watch = new TreeWatch(project, changed);
    try {
      WatchService service = project.root().getFileSystem().newWatchService();
      Runnable rest =
          watch.register(service) ? () -> watch.follow(service) : () -> watch.poll(service);
      Workers.thread("watch", rest).start();
    } catch (IOException e) {
      Workers.thread("watch", watch::poll).start();
    }
  }

  private void follow(WatchService service) {
    try {
      boolean withinLimit = true;
      while (withinLimit && Files.exists(project.root())) {
        boolean relevant = false;
        boolean newFolders = false;
        for (WatchKey key = service.take();
            key != null;
            key = service.poll(QUIET_MILLIS, TimeUnit.MILLISECONDS)) {
          Path folder = (Path) key.watchable();
          for (WatchEvent<?> event : key.pollEvents()) {
            // Without a name, events were lost.
            Path path = event.context() instanceof Path name ? folder.resolve(name) : folder;
            if (matters(path)) {
              relevant = true;
              newFolders |= !path.toString().endsWith(".rs");
            }
          }
          key.reset();
        }
        if (relevant) {
          withinLimit = !newFolders || register(service);
          changed.run();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    poll(service);
  }

  private boolean matters(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.equals(".gitignore")
        || (!name.startsWith(".")
            && (name.endsWith(".rs")
                || name.endsWith(".toml")
                || watched.contains(path)
                || Files.isDirectory(path)));
  }

  /** Says whether every folder could be watched. */
  private boolean register(WatchService service) {
    watched.clear();
    watched.addAll(scan().folders());
    for (Path folder : watched) {
      try {
        folder.register(
            service,
            StandardWatchEventKinds.ENTRY_CREATE,
            StandardWatchEventKinds.ENTRY_DELETE,
            StandardWatchEventKinds.ENTRY_MODIFY);
      } catch (NoSuchFileException | AccessDeniedException | NotDirectoryException e) {
        // It has gone again, or cannot be scored either.
      } catch (IOException overTheLimit) {
        return false;
      }
    }
    return true;
  }

  private void poll(WatchService given) {
    try {
      given.close();
    } catch (IOException e) {
      // Its watches then last as long as the process.
    }
    poll();
  }

  void poll() {
    List<String> seen = stamps();
    while (Files.exists(project.root()) && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL.toNanos());
      List<String> now = stamps();
      if (!now.equals(seen)) {
        seen = now;
        changed.run();
      }
    }
  }

  private List<String> stamps() {
    return Stream.concat(scan().files().stream().map(RepoPath::value), Stream.of("dross.toml"))
        .map(name -> project.root().resolve(name).toFile())
        .map(file -> file + " " + file.length() + " " + file.lastModified())
        .toList();
  }

  /** Without the excludes, which may be half written. */
  private FolderTree scan() {
    return FolderTree.scan(project.root(), project.starts(), List.of());
  }
}

package dev.dross.engine.store;

import dev.dross.engine.Internal;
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
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells when files may have changed. Waiting costs no CPU; past the system's limit on watches, it
 * polls.
 */
@Internal
public final class Watcher {
  /** An editor's save, or a checkout, is several events in a row. */
  private static final Duration QUIET = Duration.ofMillis(8);

  private static final Duration POLL = Duration.ofSeconds(1);

  /** What an event means to whoever is watching. */
  public enum Effect {
    NONE,
    CHANGE,
    /** A change after which there may be other folders to watch. */
    NEW_LAYOUT
  }

  /** What to watch. */
  public interface Subject {
    /** The watch lasts for as long as this exists. */
    Path root();

    /** The folders to watch, in this order. One that is missing is passed over. */
    Collection<Path> folders();

    /** {@code path} is an entry of one of the {@code watched} folders. */
    Effect effectOf(Path path, Set<Path> watched);

    /** For polling: values that differ after a change. */
    List<String> stamps();
  }

  private final Subject subject;
  private final Runnable changed;
  private final Set<Path> watched = new LinkedHashSet<>();

  public Watcher(Subject subject, Runnable changed) {
    this.subject = subject;
    this.changed = changed;
  }

  /** From here on, calls {@code changed} on a thread of its own. */
  public void start() {
    try {
      WatchService service = subject.root().getFileSystem().newWatchService();
      boolean withinLimit = register(service);
      Workers.thread("watch", () -> watch(service, withinLimit)).start();
    } catch (IOException overTheLimit) {
      Workers.thread("watch", this::poll).start();
    }
  }

  /** Watches on this thread, without the system's help, until it is interrupted. */
  public void poll() {
    List<String> seen = subject.stamps();
    while (Files.exists(subject.root()) && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL.toNanos());
      List<String> now = subject.stamps();
      if (!now.equals(seen)) {
        seen = now;
        changed.run();
      }
    }
  }

  private void watch(WatchService service, boolean withinLimit) {
    try (service) {
      if (withinLimit) {
        follow(service);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException notClosed) {
      // Its watches then last as long as the process.
    }
    poll();
  }

  /** Returns once the root is gone or the limit is reached. */
  private void follow(WatchService service) throws InterruptedException {
    boolean withinLimit = true;
    while (withinLimit && Files.exists(subject.root())) {
      Set<Effect> effects = nextBurst(service);
      if (effects.contains(Effect.NEW_LAYOUT)) {
        withinLimit = register(service);
      }
      if (!effects.isEmpty()) {
        changed.run();
      }
    }
  }

  /** Waits for events. Only those that matter prolong the wait, so a busy log delays nothing. */
  private Set<Effect> nextBurst(WatchService service) throws InterruptedException {
    Set<Effect> effects = EnumSet.noneOf(Effect.class);
    long quietAt = System.nanoTime();
    for (WatchKey key = service.take();
        key != null;
        key = service.poll(quietAt - System.nanoTime(), TimeUnit.NANOSECONDS)) {
      for (WatchEvent<?> event : key.pollEvents()) {
        Effect effect = effectOf(event, (Path) key.watchable());
        if (effect != Effect.NONE) {
          effects.add(effect);
          quietAt = System.nanoTime() + QUIET.toNanos();
        }
      }
      key.reset();
    }
    return effects;
  }

  /** An event without a name says that others were lost. */
  private Effect effectOf(WatchEvent<?> event, Path folder) {
    return event.context() instanceof Path name
        ? subject.effectOf(folder.resolve(name), watched)
        : Effect.NEW_LAYOUT;
  }

  /** Says whether every folder could be watched. */
  private boolean register(WatchService service) {
    watched.clear();
    watched.addAll(subject.folders());
    for (Path folder : watched) {
      try {
        folder.register(
            service,
            StandardWatchEventKinds.ENTRY_CREATE,
            StandardWatchEventKinds.ENTRY_DELETE,
            StandardWatchEventKinds.ENTRY_MODIFY);
      } catch (NoSuchFileException | AccessDeniedException | NotDirectoryException e) {
        // It is not there, or could not be read either.
      } catch (IOException overTheLimit) {
        return false;
      }
    }
    return true;
  }
}

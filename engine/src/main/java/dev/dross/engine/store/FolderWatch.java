package dev.dross.engine.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Tells of changes in a folder that may not exist yet. Waiting costs no CPU. */
public final class FolderWatch {
  private FolderWatch() {}

  /**
   * Calls {@code changed}, on a thread of its own, for as long as {@code root} exists. {@code
   * folder} is under it.
   */
  public static void start(Path root, Path folder, Runnable changed) {
    new Watcher(new OneFolder(root, folder), changed).start();
  }

  record OneFolder(Path root, Path folder) implements Watcher.Subject {
    /** Each folder on the way, to see the next one appear. */
    @Override
    public List<Path> folders() {
      return Stream.iterate(folder, Objects::nonNull, Path::getParent)
          .takeWhile(each -> each.startsWith(root))
          .toList()
          .reversed();
    }

    @Override
    public Watcher.Effect effectOf(Path path, Set<Path> watched) {
      if (watched.contains(path)) {
        return Watcher.Effect.NEW_LAYOUT;
      }
      return path.startsWith(folder) ? Watcher.Effect.CHANGE : Watcher.Effect.NONE;
    }

    /** Files are replaced by renaming, which changes their folder's time. */
    @Override
    public List<String> stamps() {
      return List.of(String.valueOf(folder.toFile().lastModified()));
    }
  }
}

package dev.dross.engine.source;

import dev.dross.engine.store.Watcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells when a project's source may have changed: saves, new and deleted files, and branch
 * switches. Waiting costs no CPU.
 */
public final class TreeWatch {
  private TreeWatch() {}

  /**
   * Calls {@code changed}, on a thread of its own, for as long as the root exists. Past the
   * system's limit on watches, it polls.
   */
  public static void start(Project project, Runnable changed) {
    new Watcher(new Sources(project), changed).start();
  }

  record Sources(Project project) implements Watcher.Subject {
    @Override
    public Path root() {
      return project.root();
    }

    @Override
    public Collection<Path> folders() {
      return scan().folders();
    }

    @Override
    public Watcher.Effect effectOf(Path path, Set<Path> watched) {
      String name = String.valueOf(path.getFileName());
      if (name.startsWith(".")) {
        return name.equals(".gitignore") ? Watcher.Effect.NEW_LAYOUT : Watcher.Effect.NONE;
      }
      if (name.endsWith(".rs")) {
        return Watcher.Effect.CHANGE;
      }
      return name.endsWith(".toml") || watched.contains(path) || Files.isDirectory(path)
          ? Watcher.Effect.NEW_LAYOUT
          : Watcher.Effect.NONE;
    }

    @Override
    public List<String> stamps() {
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
}

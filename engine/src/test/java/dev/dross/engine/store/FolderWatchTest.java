package dev.dross.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderWatchTest {
  @TempDir Path root;

  @Test
  void seesAFileInAFolderThatDidNotExist() throws Exception {
    Path folder = root.resolve("state/documents");
    Semaphore changes = new Semaphore(0);
    FolderWatch.start(root, folder, changes::release);

    Files.createDirectories(folder);
    assertThat(changes.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    Files.createFile(folder.resolve("a.json"));
    assertThat(changes.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void ignoresWhatLiesBesideTheWay() {
    Watcher.Subject subject = new FolderWatch.OneFolder(root, root.resolve("state/documents"));
    Set<Path> watched = Set.copyOf(subject.folders());

    assertThat(List.of("README.md", "state/plans", "state", "state/documents/a.json"))
        .map(path -> subject.effectOf(root.resolve(path), watched))
        .containsExactly(
            Watcher.Effect.NONE,
            Watcher.Effect.NONE,
            Watcher.Effect.NEW_LAYOUT,
            Watcher.Effect.CHANGE);
  }
}

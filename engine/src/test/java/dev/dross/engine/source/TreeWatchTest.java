package dev.dross.engine.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.Workers;
import dev.dross.engine.store.Watcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeWatchTest {
  @TempDir Path root;
  private Project project;

  @BeforeEach
  void writeACrate() {
    Example.of("fn a() {}").writeTo(root);
    project = Project.locate(List.of(root));
  }

  @Test
  void seesAFileInAFolderThatCameLater() throws Exception {
    Semaphore changes = new Semaphore(0);
    TreeWatch.start(project, changes::release);

    Files.createDirectory(root.resolve("src/later"));
    assertThat(changes.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    Files.createFile(root.resolve("src/later/b.rs"));
    assertThat(changes.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "src/lib.rs, CHANGE",
    "src, NEW_LAYOUT",
    "deleted, NEW_LAYOUT",
    "Cargo.toml, NEW_LAYOUT",
    ".gitignore, NEW_LAYOUT",
    "src/.lib.rs, NONE",
    "build.log, NONE"
  })
  void knowsWhatMatters(String path, Watcher.Effect effect) {
    Set<Path> watched = Set.of(root.resolve("deleted"));
    assertThat(new TreeWatch.Sources(project).effectOf(root.resolve(path), watched))
        .isEqualTo(effect);
  }

  @Test
  void pollingSeesANewFile() throws Exception {
    CountDownLatch changed = new CountDownLatch(1);
    Thread polling =
        Workers.thread(
            "poll", new Watcher(new TreeWatch.Sources(project), changed::countDown)::poll);
    polling.start();
    // The first file may come before the first look.
    for (int file = 0; file < 100 && !changed.await(500, TimeUnit.MILLISECONDS); file++) {
      Files.writeString(root.resolve("src/new" + file + ".rs"), "");
    }
    polling.interrupt();
    assertThat(changed.getCount()).isZero();
  }
}

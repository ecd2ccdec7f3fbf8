package dev.dross.engine.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.Workers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeWatchTest {
  @Test
  void pollingSeesANewFile(@TempDir Path root) throws Exception {
    Example.of("fn a() {}").writeTo(root);
    CountDownLatch changed = new CountDownLatch(1);
    Thread polling =
        Workers.thread(
            "poll", new TreeWatch(Project.locate(List.of(root)), changed::countDown)::poll);
    polling.start();
    // The first file may come before the first look.
    for (int file = 0; file < 100 && !changed.await(500, TimeUnit.MILLISECONDS); file++) {
      Files.writeString(root.resolve("src/new" + file + ".rs"), "");
    }
    polling.interrupt();
    assertThat(changed.getCount()).isZero();
  }
}

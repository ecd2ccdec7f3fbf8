package dev.dross.engine.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;

/** The root's {@code .dross/}, which exists only once something is stored. */
public record StateFolder(Path root) {
  public static final String NAME = ".dross";

  public Path resolve(String name) {
    return root.resolve(NAME).resolve(name);
  }

  /**
   * Takes the lock of this name, against other threads and processes, creating the folder if need
   * be.
   */
  public ProcessLock lock(String name) {
    if (!Files.exists(resolve(".gitignore"))) {
      AtomicFile.write(resolve(".gitignore"), "*\n!evals.json\n".getBytes(UTF_8));
    }
    return ProcessLock.take(resolve("locks/" + name));
  }
}

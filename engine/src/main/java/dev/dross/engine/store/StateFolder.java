package dev.dross.engine.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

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
    create();
    return ProcessLock.take(resolve("locks/" + name));
  }

  /** Replaces a file in it with a JSON document. */
  public void write(String name, String json) {
    create();
    AtomicFile.write(resolve(name), (json + "\n").getBytes(UTF_8));
  }

  /** A name in one of its folders that sorts after those made before it. */
  public static String timed(String folder) {
    return folder
        + "/"
        + DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC)
            .format(Instant.now())
        + ".json";
  }

  /** The JSON files in a folder, by name; none if it does not exist. */
  public static List<Path> files(Path folder) {
    File[] files = folder.toFile().listFiles((_, name) -> name.endsWith(".json"));
    return files == null ? List.of() : Arrays.stream(files).sorted().map(File::toPath).toList();
  }

  private void create() {
    if (!Files.exists(resolve(".gitignore"))) {
      AtomicFile.write(resolve(".gitignore"), "*\n!evals.json\n".getBytes(UTF_8));
    }
  }
}

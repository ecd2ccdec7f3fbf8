package dev.dross.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The screen's rows of {@code .ci/bench}, in a real pseudo-terminal. It measures, so it is no part
 * of the tests.
 */
public final class ScreenBenchmark {
  private static final int RUNS = 5;
  private static final int KEYS = 300;

  private ScreenBenchmark() {}

  /**
   * Takes the corpus. Prints seconds: the median to a usable graph, the median from a save to its
   * frame, and the 99th percentile of a key.
   */
  public static void main(String[] arguments) throws IOException {
    Folder corpus = new Folder(Path.of(arguments[0]));
    List<Long> launches = new ArrayList<>();
    List<Long> saves = new ArrayList<>();
    List<Long> keys = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      try (Pty pty = new Pty(corpus).resize(200, 50)) {
        long start = System.nanoTime();
        pty.type("dross\n").await("of all loss");
        launches.add(System.nanoTime() - start);
        start = System.nanoTime();
        corpus.write("saved.rs", "fn unused() {\n" + "let a = 1;\n".repeat(500 + run) + "}\n");
        pty.await("(+0.");
        saves.add(System.nanoTime() - start);
        Random random = new Random(run);
        for (int key = 0; key < KEYS / RUNS; key++) {
          pty.frameAfter(String.valueOf("hjkl".charAt(random.nextInt(4)))).ifPresent(keys::add);
        }
      }
      Files.delete(corpus.path().resolve("saved.rs"));
    }
    System.out.println(
        percentile(launches, 50) + " " + percentile(saves, 50) + " " + percentile(keys, 99));
    System.exit(0);
  }

  private static double percentile(List<Long> nanos, int percent) {
    return nanos.stream().sorted().toList().get(Math.ceilDiv(nanos.size() * percent, 100) - 1)
        / 1e9;
  }
}

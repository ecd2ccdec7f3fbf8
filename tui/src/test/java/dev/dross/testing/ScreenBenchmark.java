package dev.dross.testing;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The screen's rows of {@code .ci/bench}, in a real pseudo-terminal. It measures, so it is no part
 * of the tests.
 */
public final class ScreenBenchmark {
  private static final int RUNS = 5;
  private static final int KEYS = 300;
  private static final int SAVES = 3;

  /** How long a person takes to see the graph and press a key. */
  private static final Duration REACTION = Duration.ofMillis(250);

  private static final String EDITED = "tokio-1.41.0/src/sync/watch.rs";
  private static final Pattern LOSS = Pattern.compile("loss \\d\\.\\d+( \\(\\S+\\))?");

  private ScreenBenchmark() {}

  /**
   * Takes the corpus. Prints seconds: the medians to the first frame, to a usable graph and from a
   * save to its frame, and the 99th percentile of a key.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Folder corpus = new Folder(Path.of(arguments[0]));
    String original = corpus.read(EDITED);
    List<Long> firstFrames = new ArrayList<>();
    List<Long> launches = new ArrayList<>();
    List<Long> saves = new ArrayList<>();
    List<Long> keys = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      try (Pty pty = new Pty(corpus).resize(200, 50)) {
        long start = System.nanoTime();
        pty.type("dross\n").await("1 Explore");
        firstFrames.add(System.nanoTime() - start);
        pty.await("of all loss");
        launches.add(System.nanoTime() - start);
        Thread.sleep(REACTION);
        Random random = new Random(run);
        for (int key = 0; key < KEYS / RUNS; key++) {
          pty.frameAfter(String.valueOf("hjkl".charAt(random.nextInt(4)))).ifPresent(keys::add);
        }
        for (int save = 0; save < SAVES; save++) {
          saves.add(timeOfSave(pty, corpus, original, 300 * (save + 1) + run));
        }
      } finally {
        corpus.write(EDITED, original);
      }
    }
    System.out.println(
        Stream.of(
                percentile(firstFrames, 50),
                percentile(launches, 50),
                percentile(saves, 50),
                percentile(keys, 99))
            .map(String::valueOf)
            .collect(joining(" ")));
    System.exit(0);
  }

  /** Adds so many statements to a body, and waits for the top row to show another loss. */
  private static long timeOfSave(Pty pty, Folder corpus, String original, int statements)
      throws InterruptedException {
    Thread.sleep(Duration.ofSeconds(1));
    String before = lossOn(pty.text());
    String added = "let a = 1;\n".repeat(statements);
    corpus.write(EDITED, original.replaceFirst("(?m)^ +let ", added + "$0"));
    long start = System.nanoTime();
    pty.await("another loss", screen -> !lossOn(screen).equals(before));
    return System.nanoTime() - start;
  }

  private static String lossOn(String screen) {
    return LOSS.matcher(screen).results().findFirst().orElseThrow().group();
  }

  private static double percentile(List<Long> nanos, int percent) {
    return nanos.stream().sorted().toList().get(Math.ceilDiv(nanos.size() * percent, 100) - 1)
        / 1e9;
  }
}

package dev.dross.engine.cargo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Programs;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs programs so that a time limit or a cancellation ends every process that they started.
 *
 * @param lastLine is told now and then what a running program last wrote to stderr
 */
public record Runner(
    Map<String, String> environment, Cancellation cancellation, Consumer<String> lastLine) {
  /** The variable with the key of dross's own model, which no program is given. */
  @Internal public static final String MODEL_KEY = "DROSS_MODEL_KEY";

  private static final int MAX_OUTPUT = 256 << 20;
  private static final int TAIL_BYTES = 512;

  /** One whose programs nobody watches. */
  public Runner(Map<String, String> environment, Cancellation cancellation) {
    this(environment, cancellation, _ -> {});
  }

  /** The same, with more variables set. */
  public Runner with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(more);
    return new Runner(all, cancellation, lastLine);
  }

  public Runner without(String variable) {
    Map<String, String> rest = new HashMap<>(environment);
    rest.remove(variable);
    return new Runner(rest, cancellation, lastLine);
  }

  /** Where a program is on the path. */
  public Optional<Path> find(String program) {
    return Arrays.stream(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .filter(folder -> folder.startsWith("/"))
        .map(folder -> Path.of(folder, program))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /**
   * Output goes through files: a pipe would stay open for as long as any stray descendant lives.
   */
  public Run run(List<String> command, Path folder, String input, Duration limit) {
    cancellation.check();
    // In a group of its own, the program gets no Ctrl-C but through this.
    return cancellation.onShutdown(() -> start(command, folder, input, limit));
  }

  private Run start(List<String> command, Path folder, String input, Duration limit) {
    try {
      Path streams = Files.createTempDirectory("dross-run-");
      List<Path> files = Stream.of("in", "out", "err").map(streams::resolve).toList();
      try {
        long start = System.nanoTime();
        Process process =
            Programs.command(inOwnGroup(command), without(MODEL_KEY).environment)
                .directory(folder.toFile())
                .redirectInput(Files.writeString(files.get(0), input).toFile())
                .redirectOutput(files.get(1).toFile())
                .redirectError(files.get(2).toFile())
                .start();
        int exit = await(process, start + limit.toNanos(), files.get(2));
        cancellation.check();
        return new Run(
            command,
            exit,
            Duration.ofNanos(System.nanoTime() - start),
            read(files.get(1)),
            read(files.get(2)));
      } finally {
        for (Path file : files) {
          Files.deleteIfExists(file);
        }
        Files.delete(streams);
      }
    } catch (IOException e) {
      throw DrossException.io("run " + command.getFirst(), e);
    }
  }

  private List<String> inOwnGroup(List<String> command) {
    String program = find(command.getFirst()).map(Path::toString).orElse(command.getFirst());
    return Stream.of(
            find("setsid").map(Path::toString).stream(),
            Stream.of(program),
            command.stream().skip(1))
        .flatMap(words -> words)
        .toList();
  }

  private int await(Process process, long deadline, Path stderr) throws IOException {
    try {
      while (!cancellation.isRequested() && System.nanoTime() - deadline < 0) {
        if (process.waitFor(50, TimeUnit.MILLISECONDS)) {
          return process.exitValue();
        }
        lastLineOf(stderr).ifPresent(lastLine);
      }
    } catch (InterruptedException e) {
      cancellation.request();
    }
    List<ProcessHandle> tree =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    // The group also holds those whose parent has gone; the tree, those that left the group.
    if (find("setsid").isPresent()) {
      new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + process.pid())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
    }
    tree.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
    return -1;
  }

  private static String read(Path file) throws IOException {
    try (InputStream content = Files.newInputStream(file)) {
      return new String(content.readNBytes(MAX_OUTPUT), UTF_8);
    }
  }

  private static Optional<String> lastLineOf(Path file) throws IOException {
    try (InputStream content = Files.newInputStream(file)) {
      content.skipNBytes(Math.max(0, Files.size(file) - TAIL_BYTES));
      return new String(content.readNBytes(TAIL_BYTES), UTF_8)
          .strip()
          .lines()
          .map(String::strip)
          .reduce((_, later) -> later);
    } catch (EOFException truncated) {
      return Optional.empty();
    }
  }
}

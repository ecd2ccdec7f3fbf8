package dev.dross.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.cli.Main;
import dev.dross.cli.Shell;
import dev.dross.engine.Workers;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder of Rust code that a test works in. */
public record Folder(Path path) {
  public static final Path CHECKOUT = Path.of(System.getProperty("dross.checkout")).normalize();

  /**
   * Goes before a command. A build in the background ignores these signals, and a shell cannot take
   * that back.
   */
  public static final String WITH_SIGNALS =
      "perl -e '$SIG{$_} = q(DEFAULT) for qw(HUP INT QUIT TSTP); exec @ARGV' ";

  /** An MCP client's first line. */
  public static final String MCP_GREETING =
      Json.compact(
          Map.of(
              "jsonrpc",
              "2.0",
              "id",
              1,
              "method",
              "initialize",
              "params",
              Map.of(
                  "protocolVersion",
                  "2025-06-18",
                  "capabilities",
                  Map.of(),
                  "clientInfo",
                  Map.of("name", "test", "version", "1"))));

  /** A copy of the demo crate, called ledger, in {@code parent}. */
  public static Folder ledger(Path parent) {
    return fixture("ledger", parent);
  }

  public static Folder fixture(String name, Path parent) {
    Path fixture = CHECKOUT.resolve("fixtures/" + name);
    Folder copy = new Folder(parent.resolve(name));
    new Folder(fixture).files().forEach(copy::write);
    return copy;
  }

  /** A crate called demo with this {@code lib.rs}. */
  public static Folder crate(Path path, String library) {
    return new Folder(path)
        .write(
            "Cargo.toml",
            "[package]\nname = \"demo\"\nversion = \"0.1.0\"\nedition = \"2021\"\n[workspace]\n")
        .write("src/lib.rs", library);
  }

  public Folder write(String file, String text) {
    AtomicFile.write(path.resolve(file), text.getBytes(UTF_8));
    return this;
  }

  public String read(String file) {
    try {
      return Files.readString(path.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces text that must be there. */
  public void replace(String file, String old, String text) {
    assertThat(read(file)).contains(old);
    write(file, read(file).replace(old, text));
  }

  /** The content of every file that a person wrote. */
  public Map<String, String> files() {
    try (Stream<Path> all = Files.walk(path)) {
      return all.filter(Files::isRegularFile)
          .map(file -> path.relativize(file).toString())
          .filter(name -> !name.matches("(target|\\.git|\\.dross)/.*|Cargo\\.lock"))
          .collect(Collectors.toMap(name -> name, this::read));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs dross here, in this process, with nothing on stdin. */
  public Result dross(String... arguments) {
    return piping(new byte[0], arguments);
  }

  public Result piping(byte[] stdin, String... arguments) {
    return run(stdin, environment(), arguments);
  }

  /** Runs dross with only these variables set. */
  public Result in(Map<String, String> environment, String... arguments) {
    return run(new byte[0], environment, arguments);
  }

  private Result run(byte[] stdin, Map<String, String> environment, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            List.of(arguments),
            new Shell(new ByteArrayInputStream(stdin), out, err, path, environment, _ -> false));
    return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a script in a real shell, in which {@code dross} is the launcher. */
  public Result shell(String script) {
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", script).directory(path.toFile());
    shell.environment().putAll(environment());
    try {
      Process process = shell.start();
      process.getOutputStream().close();
      FutureTask<byte[]> err = Workers.start("stderr", process.getErrorStream()::readAllBytes);
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Result(
          process.onExit().join().exitValue(), out, new String(Workers.await(err), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * This process's environment, with the launcher on the path and a git that ignores the user's
   * settings.
   */
  public static Map<String, String> environment() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("PATH", CHECKOUT + ":" + System.getenv("PATH"));
    environment.putAll(
        Map.of(
            "GIT_CONFIG_GLOBAL",
            "/dev/null",
            "GIT_AUTHOR_NAME",
            "test",
            "GIT_AUTHOR_EMAIL",
            "test@localhost",
            "GIT_COMMITTER_NAME",
            "test",
            "GIT_COMMITTER_EMAIL",
            "test@localhost"));
    environment.put("XDG_CONFIG_HOME", "/nonexistent");
    environment.keySet().removeAll(List.of("NO_COLOR", "VISUAL", "EDITOR"));
    return environment;
  }
}

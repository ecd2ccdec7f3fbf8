package dev.dross.engine.change;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.Overrides;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A command that shows the program still behaves.
 *
 * @param stdout all of its output, if that is checked
 */
public record Eval(
    String name,
    List<String> command,
    String cwd,
    int exit,
    Optional<String> stdout,
    List<String> stdoutContains,
    List<String> stderrContains,
    Duration limit) {
  private static final List<String> KEYS =
      List.of(
          "name",
          "command",
          "cwd",
          "exit",
          "stdout",
          "stdout_contains",
          "stderr_contains",
          "timeout_seconds");
  private static final String SCHEMA = "dross.evals/1";
  private static final String EXAMPLE =
      "write one like {\"evals\": [{\"name\": \"help\", \"command\": \"cargo run -q -- --help\", \"exit\": 0, \"stdout_contains\": \"Usage\", \"timeout_seconds\": 120}]}";

  /** How it went; {@code failure} is empty if it passed. */
  public record Result(Eval eval, Run run, Optional<String> failure) {}

  /** Where a project keeps its evals. */
  public static Path usualFile(Path root) {
    return new StateFolder(root).resolve("evals.json");
  }

  /** Reads a spec, which must have at least one eval. */
  public static List<Eval> read(Path file) {
    if (!Files.exists(file)) {
      throw DrossException.input("path_not_found", "there is no eval spec " + file, EXAMPLE);
    }
    Overrides spec = Overrides.read(file, "eval spec");
    if (!spec.string("schema").orElse(SCHEMA).equals(SCHEMA)) {
      throw DrossException.input(
          "newer_format",
          file + " is " + spec.string("schema").orElseThrow() + ", and this dross reads " + SCHEMA,
          "upgrade dross");
    }
    spec.allowOnly(List.of("schema", "evals"));
    List<Eval> evals = spec.sections("evals").stream().map(Eval::of).toList();
    if (evals.isEmpty()) {
      throw DrossException.input(
          "invalid_value", file + " has no evals, so it would prove nothing", EXAMPLE);
    }
    return evals;
  }

  public Result run(Runner runner, Path root) {
    if (!Files.isDirectory(root.resolve(cwd))) {
      return new Result(
          this,
          new Run(command, 1, Duration.ZERO, "", ""),
          Optional.of("its folder `" + cwd + "` does not exist"));
    }
    Run run = runner.run(command, root.resolve(cwd), "", limit);
    String out = DecodedText.plainLineEnds(run.out());
    Optional<String> failure =
        Stream.of(
                Optional.of("took longer than " + limit.toSeconds() + " s")
                    .filter(_ -> run.timedOut()),
                Optional.of("exit code " + run.exit() + ", not " + exit)
                    .filter(_ -> run.exit() != exit),
                stdout
                    .filter(expected -> !expected.stripTrailing().equals(out.stripTrailing()))
                    .map(expected -> "stdout is not `" + expected.strip() + "`"),
                stdoutContains.stream()
                    .filter(part -> !out.contains(part))
                    .findFirst()
                    .map(part -> "stdout lacks `" + part + "`"),
                stderrContains.stream()
                    .filter(part -> !run.err().contains(part))
                    .findFirst()
                    .map(part -> "stderr lacks `" + part + "`"))
            .flatMap(Optional::stream)
            .findFirst();
    return new Result(this, run, failure);
  }

  private static Eval of(Overrides table) {
    table.allowOnly(KEYS);
    List<String> words = table.texts("command");
    if (words.isEmpty()) {
      throw table.invalid("every eval needs a `command`");
    }
    return new Eval(
        table.string("name").orElse(String.join(" ", words)),
        table.command("command"),
        table.string("cwd").orElse("."),
        table.number("exit", 0),
        table.string("stdout"),
        table.texts("stdout_contains"),
        table.texts("stderr_contains"),
        Duration.ofSeconds(table.number("timeout_seconds", 120)));
  }
}

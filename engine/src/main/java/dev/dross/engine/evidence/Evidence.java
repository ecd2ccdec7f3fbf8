package dev.dross.engine.evidence;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One measurement, tied to the source that it was made on.
 *
 * @param artifact where it is saved, from the root
 * @param evalSpec the evals that ran, from the root
 * @param files every Rust file and manifest of the measured packages
 */
public record Evidence(
    String schema,
    Grade grade,
    String artifact,
    @Nullable String evalSpec,
    List<Check> checks,
    List<CommandRecord> commands,
    List<FileProfile> files,
    List<FunctionProfile> functions) {
  public static final String SCHEMA = "dross.evidence/1";
  private static final String FOLDER = "evidence";
  private static final int KEPT = 10;

  /** How a check went. Only a pass counts towards a grade. */
  public enum Outcome {
    PASSED,
    FAILED,
    /** It ran, and there was nothing to measure, or too little was reached. */
    INSUFFICIENT,
    /** Its tool is not installed. */
    MISSING;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One of "tests", "evals", "coverage", "mutation" and "semver".
   *
   * @param value a count, or a share from 0 to 1
   */
  public record Check(String name, Outcome outcome, double value, String detail) {}

  /** A program that ran; {@code output} is its last lines. */
  public record CommandRecord(List<String> command, int exit, double seconds, String output) {
    public static CommandRecord of(Run run) {
      return new CommandRecord(
          run.command(),
          run.exit(),
          run.time().toMillis() / 1000.0,
          Run.tail(run.err() + run.out()));
    }
  }

  /** The sums of a file's production functions. */
  public record FileProfile(
      RepoPath file,
      String sha256,
      int coveredLines,
      int uncoveredLines,
      int caughtMutants,
      int missedMutants) {}

  /** A function. Its lines are counted from its own first, so that they hold when it moves. */
  public record FunctionProfile(
      String path,
      RepoPath file,
      int line,
      String sha256,
      boolean test,
      List<Integer> covered,
      List<Integer> uncovered,
      int caughtMutants,
      int missedMutants) {}

  public Evidence {
    requireNonNull(grade, "grade");
    requireNonNull(checks, "checks");
    requireNonNull(files, "files");
    requireNonNull(functions, "functions");
  }

  /** The newest that is saved. */
  public static Optional<Evidence> latest(Path root) {
    return StateFolder.files(new StateFolder(root).resolve(FOLDER)).stream()
        .reduce((_, later) -> later)
        .map(Evidence::read);
  }

  public static Evidence read(Path file) {
    return Json.readVersioned(file, SCHEMA, Evidence.class, "measure again with: dross evidence");
  }

  /** Grades the checks, and saves the whole. */
  public static Evidence save(
      Path root,
      boolean packaged,
      Optional<Path> evalSpec,
      List<Check> checks,
      List<CommandRecord> commands,
      Profiles profiles) {
    String name = StateFolder.timed(FOLDER);
    Evidence evidence =
        new Evidence(
            SCHEMA,
            packaged ? grade(checks) : Grade.NONE,
            StateFolder.NAME + "/" + name,
            evalSpec
                .map(spec -> RepoPath.of(root, spec.toAbsolutePath().normalize()).value())
                .orElse(null),
            checks,
            commands,
            profiles.files(),
            profiles.functions());
    StateFolder state = new StateFolder(root);
    state.write(name, Json.compact(evidence));
    StateFolder.files(state.resolve(FOLDER)).reversed().stream()
        .skip(KEPT)
        .forEach(old -> old.toFile().delete());
    return evidence;
  }

  public boolean passed(String check) {
    return has(checks, check, Outcome.PASSED);
  }

  private static Grade grade(List<Check> checks) {
    Predicate<String> passed = name -> has(checks, name, Outcome.PASSED);
    if (has(checks, "tests", Outcome.FAILED)
        || has(checks, "evals", Outcome.FAILED)
        || !(passed.test("tests") || passed.test("evals"))) {
      return Grade.COMPILED;
    }
    return Grade.values()[
        Grade.TESTED.ordinal()
            + (int) Stream.of("coverage", "mutation", "semver").takeWhile(passed).count()];
  }

  private static boolean has(List<Check> checks, String name, Outcome outcome) {
    return checks.stream()
        .anyMatch(check -> check.name().equals(name) && check.outcome() == outcome);
  }
}

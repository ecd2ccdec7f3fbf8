package dev.dross.engine.refactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dross.engine.Example;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.cargo.Run;
import dev.dross.engine.cargo.Runner;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Goal;
import dev.dross.engine.change.Structural;
import dev.dross.engine.change.plan.Obstacles;
import dev.dross.engine.change.plan.PlanListener;
import dev.dross.engine.change.structure.Meanwhile;
import dev.dross.engine.change.structure.Restructuring;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A Rust program in one file, which is refactored and run with the real compiler. */
record Program(Path root, String edition) {
  private static final RepoPath MAIN = new RepoPath("src/main.rs");

  /** {@code refusals} has the reasons, by the paths of the functions. */
  record Refactored(String text, List<Rewrite> rewrites, Map<String, String> refusals) {
    /** On one line, so that a test does not depend on how it is wrapped. */
    String flat() {
      return text.replaceAll("\\s+", " ");
    }
  }

  /** {@code settings} are more lines for the package's table. */
  static Program of(Path root, String edition, String settings, String text) {
    Example.of(
            "//- Cargo.toml\n[package]\nname = \"demo\"\nversion = \"0.1.0\"\nedition = \"%s\"\n%s\n[workspace]\n//- src/main.rs\n%s"
                .formatted(edition, settings, text))
        .writeTo(root);
    return new Program(root, edition);
  }

  Refactored extract(List<Candidate.Helper> parts) {
    return refactor(new Goal.Lines(MAIN, parts));
  }

  Refactored refactor(Goal goal) {
    Assessor assessor = new Assessor(Project.locate(List.of(root)), Optional.empty());
    Assessment assessment = assessor.assess(FactsReader.Progress.NONE);
    Restructuring.Outcome outcome =
        new Restructuring(
                assessor,
                assessment.workspace(),
                () -> assessment,
                new Structural(goal, GateOptions.of(Settings.of(root))),
                new Obstacles(root, assessment.workspace()))
            .run(runner(), PlanListener.NONE, Meanwhile.NOTHING);
    Map<String, String> refusals = new HashMap<>();
    outcome
        .refusals()
        .forEach((function, refusal) -> refusals.put(function.path(), refusal.reason()));
    outcome
        .unmerged()
        .forEach(
            (function, refusal) -> refusals.put(function.path() + " copies", refusal.reason()));
    String before = new String(assessment.workspace().text(MAIN).bytes(), UTF_8);
    List<Edit> edits =
        outcome.rewrites().stream().flatMap(rewrite -> rewrite.editsIn(MAIN).stream()).toList();
    return new Refactored(Edit.apply(before, edits), outcome.rewrites(), refusals);
  }

  /** What a version of it prints, by the lines {@code == name} that divide its output. */
  Map<String, String> output(String text) {
    AtomicFile.write(root.resolve("target/run.rs"), text.getBytes(UTF_8));
    Run built =
        run(
            "rustc",
            "--cap-lints=allow",
            "-Coverflow-checks=no",
            "--edition",
            edition,
            "target/run.rs",
            "-o",
            "target/run");
    assertThat(built.succeeded()).as(built.err()).isTrue();
    Run ran = run(root.resolve("target/run").toString());
    assertThat(ran.succeeded()).as(ran.err()).isTrue();
    return Stream.of(ran.out().split("(?m)^== ", -1))
        .skip(1)
        .map(section -> section.split("\n", 2))
        .collect(toMap(section -> section[0], section -> section[1]));
  }

  private Run run(String... command) {
    return runner().run(List.of(command), root, "", Duration.ofMinutes(5));
  }

  private static Runner runner() {
    return new Runner(System.getenv(), new Cancellation());
  }

  /** Applies every candidate of a structural plan, and checks that it prints what it did. */
  Refactored restructured(String before) {
    Map<String, String> expected = output(before);
    Refactored after = refactor(new Goal.Hotspots(Integer.MAX_VALUE));
    assertThat(output(after.text())).as(after.text()).isNotEmpty().isEqualTo(expected);
    return after;
  }
}

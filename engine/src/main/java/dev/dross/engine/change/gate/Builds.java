package dev.dross.engine.change.gate;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Cargo;
import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.cargo.Run;
import java.util.List;
import java.util.Optional;

/** Reads builds, and words what is wrong with them. */
final class Builds {
  private static final int SHOWN = 3;

  private Builds() {}

  static Optional<String> judge(String command, List<Cargo.Build> builds, List<Diagnostic> before) {
    List<Diagnostic> introduced = Diagnostic.introduced(before, diagnostics(builds));
    Optional<Run> failed =
        builds.stream().map(Cargo.Build::run).filter(run -> !run.succeeded()).findFirst();
    if (!introduced.isEmpty() && failed.filter(Run::timedOut).isEmpty()) {
      return Optional.of(
          command
              + " reports "
              + Words.count(introduced.size(), "new diagnostic")
              + ":\n"
              + quote(introduced));
    }
    return failed.map(run -> command + ": " + run.outcome() + "\n" + Run.tail(run.err()));
  }

  static void refuse(Cargo.Build build) {
    if (build.run().timedOut()) {
      throw DrossException.refusal(
          "timed_out",
          "`cargo " + build.run().command().get(1) + "` timed out before any change was tried",
          "allow more with --timeout SECONDS; nothing was changed");
    }
    List<Diagnostic> errors = build.diagnostics().stream().filter(Diagnostic::isError).toList();
    throw DrossException.refusal(
        "does_not_compile",
        "the project does not compile as it is:\n"
            + (errors.isEmpty() ? Run.tail(build.run().err()) : quote(errors)),
        "make `cargo check --all-targets` pass first; nothing was changed");
  }

  static List<Diagnostic> diagnostics(List<Cargo.Build> builds) {
    return builds.stream().flatMap(build -> build.diagnostics().stream()).toList();
  }

  static String quote(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .limit(SHOWN)
        .map(Diagnostic::rendered)
        .collect(joining())
        .stripTrailing();
  }
}

package dev.dross.engine.brief;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.change.Eval;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.AtomicFile;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.Settings;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code init} wrote, and what it found there and left. */
public record Setup(String schema, List<String> written, List<String> kept) {
  private static final String SETTINGS =
      """
      # Settings for dross. Everything is optional, and each value shown is the default.

      # exclude = []              # .gitignore syntax, such as "src/generated/"
      # theme = "dark"            # light, high-contrast, colour-blind, or a file

      [lints]                     # a lint or a category: allow, warn or deny. See: dross lint --list
      # correctness = "deny"
      # must_use = "allow"

      [gates]                     # what a fix must pass, besides cargo check and Clippy
      # test = false
      # deny_warnings = false
      # all_features = false
      # timeout_seconds = 900

      [evidence]
      # min_coverage = 0.7
      # min_mutation = 0.6

      [policy]                    # any part of: dross policy --dump-default
      # bloat.max_lines = 35
      # complexity.max_cognitive = 15
      """;
  private static final String EVALS =
      """
      {
        "schema": "dross.evals/1",
        "evals": [
          {
            "name": "the tests pass, and there are some",
            "command": "cargo test",
            "cwd": %s,
            "stdout_contains": " ... ok",
            "timeout_seconds": 600
          }
        ]
      }
      """;

  /** Never replaces a file. */
  public static Setup in(Project project) {
    Path root = project.root();
    Map<Boolean, List<String>> byExistence =
        Stream.of(Settings.FILE, RepoPath.of(root, Eval.usualFile(root)).value())
            .collect(
                Collectors.partitioningBy(
                    name -> Files.exists(root.resolve(name), LinkOption.NOFOLLOW_LINKS)));
    List<String> missing = requireNonNull(byExistence.get(false));
    for (String name : missing) {
      if (name.equals(Settings.FILE)) {
        AtomicFile.write(root.resolve(name), SETTINGS.getBytes(UTF_8));
      } else {
        new StateFolder(root)
            .write(
                new RepoPath(name).name(),
                EVALS
                    .replace(
                        "%s",
                        Json.compact(
                            root.equals(project.cargoRoot())
                                ? "."
                                : RepoPath.of(root, project.cargoRoot()).value()))
                    .strip());
      }
    }
    return new Setup("dross.init/1", missing, requireNonNull(byExistence.get(true)));
  }
}

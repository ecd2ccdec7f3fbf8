package dev.dross.cli.options;

import dev.dross.cli.Shell;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say what to score, and by which policy. */
public final class ScopeOptions {
  @Parameters(paramLabel = "PATH", description = "A workspace, crate, folder or file. Default: .")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "FILE",
      order = 80,
      description = "JSON or TOML that overrides any part of the policy.")
  private @Nullable Path policy;

  @Option(
      names = "--no-cache",
      order = 81,
      description = "Parse every file, and leave the facts cache alone.")
  private boolean uncached;

  Project project(Shell shell) {
    return Project.locate(
        (paths.isEmpty()
                ? shell.served().map(Shell.Served::paths).orElse(List.of(Path.of(".")))
                : paths)
            .stream().map(shell.folder()::resolve).toList());
  }

  public Policy policy(Shell shell) {
    return Policy.of(Settings.of(project(shell).root()), policyFile(shell));
  }

  private Optional<Path> policyFile(Shell shell) {
    return Optional.ofNullable(policy)
        .map(shell.folder()::resolve)
        .or(() -> shell.served().flatMap(Shell.Served::policy));
  }

  public Assessor assessor(Shell shell) {
    if (policy != null) {
      // A command that never scores must still refuse a policy that is missing or wrong.
      var _ = policy(shell);
    }
    return new Assessor(
        project(shell),
        policyFile(shell),
        uncached
            ? FactsReader.uncached()
            : shell.served().map(Shell.Served::reader).orElseGet(FactsReader::new));
  }

  /** The paths as they were given. */
  public List<Path> typed() {
    return paths;
  }

  public Session session(Shell shell) {
    return new Session(assessor(shell), shell.environment());
  }

  /**
   * Takes a Markdown file that was given as the policy, which is a project's list of rules instead.
   */
  public Optional<Path> takeMarkdownPolicy() {
    Optional<Path> rules =
        Optional.ofNullable(policy)
            .filter(file -> file.toString().matches("(?i).*\\.(md|markdown)"));
    policy = rules.isPresent() ? null : policy;
    return rules;
  }
}

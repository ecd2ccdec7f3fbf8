package dev.dross.engine.loss;

import dev.dross.engine.Internal;
import dev.dross.engine.Workers;
import dev.dross.engine.lint.Rules;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.pack.Packs;
import dev.dross.engine.source.EditedTree;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.store.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;

/** Scores a project as it is on disk. Asked again, it parses only what changed. */
public final class Assessor {
  private final Project project;
  private final Optional<Path> policyFile;
  private final FactsReader reader;
  private final Map<RepoPath, Optional<String>> unsaved;

  public Assessor(Project project, Optional<Path> policyFile) {
    this(project, policyFile, new FactsReader());
  }

  public Assessor(Project project, Optional<Path> policyFile, FactsReader reader) {
    this(project, policyFile, reader, Map.of());
  }

  private Assessor(
      Project project,
      Optional<Path> policyFile,
      FactsReader reader,
      Map<RepoPath, Optional<String>> unsaved) {
    this.unsaved = unsaved;
    this.reader = reader;
    this.project = project;
    this.policyFile = policyFile;
  }

  /** The same, for a project whose files are taken to have these texts. */
  @Internal
  public Assessor over(Map<RepoPath, Optional<String>> texts) {
    return new Assessor(project, policyFile, reader, Map.copyOf(texts));
  }

  /** The texts that stand in for files on disk. */
  @Internal
  public Map<RepoPath, Optional<String>> unsaved() {
    return unsaved;
  }

  private SourceTree steady(SourceTree tree) {
    return reader.steady(unsaved.isEmpty() ? tree : new EditedTree(tree, unsaved));
  }

  public Project project() {
    return project;
  }

  public Optional<Path> policyFile() {
    return policyFile;
  }

  public FactsReader reader() {
    return reader;
  }

  /** The policy in force now. */
  public Policy policy() {
    return Policy.of(Settings.of(project.root()), policyFile);
  }

  /** The rules in force now. */
  public Rules rules() {
    return Packs.of(project, Settings.of(project.root())).rules();
  }

  /** Links a tree of this project without scoring it. */
  public Workspace link(SourceTree tree) {
    return Workspace.of(tree, rules(), reader, FactsReader.Progress.NONE);
  }

  /** The files as they are now, and as they will read from then on. */
  public SourceTree scan() {
    SourceTree tree = project.scan(Settings.of(project.root()));
    project.requireRust(tree);
    return steady(tree);
  }

  /** Scores a tree of this project, such as one with trial edits. */
  public Assessment assess(SourceTree tree, Policy policy) {
    return Assessment.of(link(tree), policy, project::reports);
  }

  /** Reads the settings and the files afresh. */
  public Assessment assess(FactsReader.Progress progress) {
    Settings settings = Settings.of(project.root());
    SourceTree tree = project.scan(settings);
    project.requireRust(tree);
    // Loading the policy costs little but class loading, which overlaps with the parse this way.
    FutureTask<Policy> policy = Workers.start("policy", () -> Policy.of(settings, policyFile));
    Workspace workspace =
        Workspace.of(steady(tree), Packs.of(project, settings).rules(), reader, progress);
    return Assessment.of(workspace, Workers.await(policy), project::reports);
  }
}

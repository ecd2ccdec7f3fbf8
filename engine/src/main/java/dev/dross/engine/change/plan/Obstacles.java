package dev.dross.engine.change.plan;

import dev.dross.engine.change.text.WorkTree;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.syntax.SyntaxTree;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Says why a file is not to be edited. */
public final class Obstacles {
  private final WorkTree tree;
  private final Workspace workspace;
  private final Ownership ownership;

  public Obstacles(Path root, Workspace workspace) {
    this.tree = new WorkTree(root);
    this.workspace = workspace;
    this.ownership = new Ownership(root, workspace.tree());
  }

  /** Whether a file is someone else's, so that building it for suggestions would be in vain. */
  public boolean isForeign(RepoPath file) {
    return ownership.of(file) instanceof Ownership.Others;
  }

  Optional<String> to(Proposal proposal) {
    return proposal.fixes().stream()
        .flatMap(fix -> to(fix.file(), proposal.isPatch()).stream())
        .findFirst();
  }

  public Optional<String> to(RepoPath file) {
    return to(file, false);
  }

  Stream<String> doubtsAbout(Proposal proposal) {
    return proposal.fixes().stream()
        .flatMap(
            fix ->
                ownership.of(fix.file()) instanceof Ownership.Unclear(String why)
                    ? Stream.of(why)
                    : Stream.empty())
        .distinct();
  }

  private Optional<String> to(RepoPath file, boolean byAPatch) {
    if (!tree.holds(file)) {
      return Optional.of(file + " leads outside the root");
    }
    if (!RepoPath.of(tree.root(), tree.resolve(file)).equals(file)) {
      return Optional.of(file + " is a symlink; name the file that it leads to");
    }
    if (ownership.of(file) instanceof Ownership.Others(String why)) {
      return Optional.of(why + ", and dross edits only your own code");
    }
    Decl module = workspace.files().get(file);
    if (module != null && !module.file().facts().problems().isEmpty()) {
      SyntaxTree.Problem problem = module.file().facts().problems().getFirst();
      return Optional.of(
          file + " is not edited, because of line " + problem.line() + ": " + problem.message());
    }
    boolean packaged = module == null || workspace.isInPackage(module);
    return packaged || byAPatch
        ? Optional.empty()
        : Optional.of(file + " is in no Cargo package, so no gate can compile it");
  }
}

package dev.dross.engine.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A revision whose unlisted files are judged by today's settings. A module that git ignores is in
 * no revision, so it is read from the work tree: it would otherwise look new in every comparison.
 */
final class RevisionBesideWorkTree implements SourceTree {
  private final SourceTree revision;
  private final Path root;
  private final IgnoreRules excluded;
  private final FolderTree disk;
  private final Set<RepoPath> onDisk = ConcurrentHashMap.newKeySet();

  RevisionBesideWorkTree(SourceTree revision, Project project, List<String> exclude) {
    this.revision = revision;
    this.root = project.root();
    this.excluded = IgnoreRules.of(root, exclude);
    this.disk = FolderTree.scan(root, List.of(), exclude, project.confined());
  }

  @Override
  public Unlisted reach(RepoPath file) {
    if (revision.reach(file) != Unlisted.NOTHING) {
      return excluded.hides(file) ? Unlisted.EXCLUDED_FILE : Unlisted.FILE;
    }
    Unlisted found = disk.reach(file);
    if (found == Unlisted.NOTHING || !IgnoreRules.gitIgnores(root, file)) {
      return Unlisted.NOTHING;
    }
    onDisk.add(file);
    return found;
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    return onDisk.contains(file) ? disk.read(file) : revision.read(file);
  }

  @Override
  public List<RepoPath> files() {
    return revision.files();
  }

  @Override
  public Optional<String> version(RepoPath file) {
    return revision.version(file);
  }

  @Override
  public long size(RepoPath file) {
    return revision.size(file);
  }

  @Override
  public List<Warning> warnings() {
    return revision.warnings();
  }
}

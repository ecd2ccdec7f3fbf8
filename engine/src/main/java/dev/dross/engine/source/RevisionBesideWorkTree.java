package dev.dross.engine.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A revision whose unlisted files are judged by today's settings. A module that git ignores is in
 * no revision, so it is read from the work tree: it would otherwise look new in every comparison.
 */
final class RevisionBesideWorkTree implements SourceTree {
  private final SourceTree revision;

  private final IgnoreRules excluded;
  private final FolderTree disk;
  private final Set<RepoPath> onDisk = ConcurrentHashMap.newKeySet();

  /** For a file that the work tree has through a link, where the revision has it. */
  private final Map<RepoPath, RepoPath> linked = new ConcurrentHashMap<>();

  /** The work tree is listed under {@code starts}. */
  RevisionBesideWorkTree(
      SourceTree revision, Project project, List<String> exclude, List<Path> starts) {
    this.revision = revision;

    this.excluded = IgnoreRules.of(project.root(), exclude);
    this.disk = FolderTree.scan(project.root(), starts, exclude, project.confined());
  }

  boolean isCheckedOut(RepoPath file) {
    return !disk.isLeftOutBySparseness(file);
  }

  /** The work tree's files that the revision lacks only because git does not store them there. */
  List<RepoPath> unstored() {
    return disk.files().stream()
        .filter(file -> revision.reach(file) == Unlisted.NOTHING && adopt(file))
        .toList();
  }

  private boolean adopt(RepoPath file) {
    Optional<RepoPath> real = disk.behindLink(file);
    if (real.filter(path -> revision.reach(path) != Unlisted.NOTHING).isPresent()) {
      linked.put(file, real.get());
      return true;
    }
    RepoPath place = real.orElse(file);
    if (place.value().startsWith("../") || disk.isBeyondGit(place)) {
      onDisk.add(file);
    }
    return onDisk.contains(file);
  }

  @Override
  public List<String> rustflags(RepoPath folder) {
    return disk.rustflags(folder);
  }

  @Override
  public Unlisted reach(RepoPath file) {
    if (revision.reach(file) != Unlisted.NOTHING) {
      if (!isCheckedOut(file)) {
        return Unlisted.NOTHING;
      }
      return excluded.hides(file) ? Unlisted.EXCLUDED_FILE : Unlisted.FILE;
    }
    Unlisted found = disk.reach(file);
    return found != Unlisted.NOTHING && adopt(file) ? found : Unlisted.NOTHING;
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    return onDisk.contains(file) ? disk.read(file) : revision.read(linked.getOrDefault(file, file));
  }

  @Override
  public List<RepoPath> files() {
    return revision.files();
  }

  @Override
  public Optional<String> version(RepoPath file) {
    return revision.version(linked.getOrDefault(file, file));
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

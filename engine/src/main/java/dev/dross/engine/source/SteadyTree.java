package dev.dross.engine.source;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Internal;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A tree whose files read the same every time, so that spans found in one stay true while it is
 * being edited.
 */
public final class SteadyTree implements SourceTree {
  private final SourceTree tree;
  private final LastReads last;
  private final Map<RepoPath, byte[]> seen = new ConcurrentHashMap<>();

  public SteadyTree(SourceTree tree) {
    this(tree, new LastReads());
  }

  @Internal
  public SteadyTree(SourceTree tree, LastReads last) {
    this.tree = tree;
    this.last = last;
    last.keepTo(tree.files());
  }

  @Override
  public List<RepoPath> files() {
    return tree.files();
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    if (!seen.containsKey(file)) {
      seen.putIfAbsent(file, last.read(tree, file));
    }
    return requireNonNull(seen.get(file));
  }

  @Override
  public long size(RepoPath file) {
    return tree.size(file);
  }

  @Override
  public List<Warning> warnings() {
    return tree.warnings();
  }

  @Override
  public Unlisted reach(RepoPath file) {
    return tree.reach(file);
  }

  @Override
  public List<String> rustflags(RepoPath folder) {
    return tree.rustflags(folder);
  }
}

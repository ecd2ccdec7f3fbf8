package dev.dross.engine.git;

import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.DecodedText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.diff.ContentSource;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.dircache.DirCacheIterator;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.AbstractTreeIterator;
import org.eclipse.jgit.treewalk.FileTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.jspecify.annotations.Nullable;

/** The files of a revision, the index or the work tree, each with the id of its content. */
final class Listing extends ContentSource implements SourceTree {
  /** Stands for a file over the limit: a NUL makes it binary. */
  private static final byte[] TOO_LARGE = {0};

  final NavigableMap<String, ObjectId> ids = new TreeMap<>();
  private final Repository repository;

  /** Content that is only on disk. */
  private final Map<ObjectId, byte[]> unsaved = new HashMap<>();

  private Listing(Repository repository) {
    this.repository = repository;
  }

  static Listing of(Repository repository, AbstractTreeIterator tree) throws IOException {
    Listing listing = new Listing(repository);
    try (TreeWalk walk = new TreeWalk(repository)) {
      walk.addTree(tree);
      walk.setRecursive(true);
      while (walk.next()) {
        if (!FileMode.GITLINK.equals(walk.getRawMode(0))) {
          listing.ids.put(walk.getPathString(), walk.getObjectId(0));
        }
      }
    }
    return listing;
  }

  /**
   * The tracked files as they are on disk, and the untracked ones that are neither ignored nor
   * build output.
   */
  static Listing ofWorkTree(Repository repository) throws IOException {
    Listing listing = new Listing(repository);
    try (TreeWalk walk = new TreeWalk(repository)) {
      walk.setOperationType(TreeWalk.OperationType.CHECKIN_OP);
      FileTreeIterator disk = new FileTreeIterator(repository);
      disk.setDirCacheIterator(walk, walk.addTree(new DirCacheIterator(repository.readDirCache())));
      walk.addTree(disk);
      while (walk.next()) {
        DirCacheIterator tracked = walk.getTree(0, DirCacheIterator.class);
        FileTreeIterator file = walk.getTree(1, FileTreeIterator.class);
        DirCacheEntry entry = tracked == null ? null : tracked.getDirCacheEntry();
        if (tracked == null
            && (file.isEntryIgnored() || new File(file.getEntryFile(), "CACHEDIR.TAG").exists())) {
          continue;
        }
        if (walk.isSubtree()) {
          walk.enterSubtree();
        } else if (entry != null && entry.isSkipWorkTree()) {
          listing.ids.put(walk.getPathString(), entry.getObjectId());
        } else if (file != null && !FileMode.GITLINK.equals(file.getEntryRawMode())) {
          listing.addFromDisk(walk.getPathString(), file, entry);
        }
      }
    }
    return listing;
  }

  private void addFromDisk(String path, FileTreeIterator file, @Nullable DirCacheEntry entry)
      throws IOException {
    ObjectId id = file.getEntryObjectId();
    ids.put(path, id);
    if (entry == null || !entry.getObjectId().equals(id)) {
      try (InputStream content = file.openEntryStream()) {
        unsaved.put(
            id,
            file.getEntryLength() > DecodedText.LIMIT_BYTES ? TOO_LARGE : content.readAllBytes());
      }
    }
  }

  /** A file's content; nothing for one that is not here. */
  byte[] content(String path) throws IOException {
    ObjectId id = ids.get(path);
    return id == null ? new byte[0] : open(path, id).getCachedBytes(DecodedText.LIMIT_BYTES);
  }

  @Override
  public ObjectLoader open(String path, ObjectId id) throws IOException {
    if (unsaved.containsKey(id)) {
      return new ObjectLoader.SmallObject(Constants.OBJ_BLOB, unsaved.get(id));
    }
    ObjectLoader stored = repository.open(id);
    return stored.getSize() > DecodedText.LIMIT_BYTES
        ? new ObjectLoader.SmallObject(Constants.OBJ_BLOB, TOO_LARGE)
        : stored;
  }

  @Override
  public long size(String path, ObjectId id) throws IOException {
    return open(path, id).getSize();
  }

  @Override
  public long size(RepoPath file) {
    return 0;
  }

  @Override
  public List<RepoPath> files() {
    return ids.keySet().stream()
        .map(RepoPath::new)
        .filter(file -> file.isRust() || file.name().equals(Manifest.FILE))
        .toList();
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    byte[] content = content(file.value());
    SourceTree.checkSize(Arrays.equals(content, TOO_LARGE) ? Long.MAX_VALUE : content.length);
    return content;
  }

  @Override
  public Unlisted reach(RepoPath file) {
    return ids.containsKey(file.value()) ? Unlisted.FILE : Unlisted.NOTHING;
  }

  @Override
  public Optional<String> version(RepoPath file) {
    return Optional.ofNullable(ids.get(file.value())).map(ObjectId::name);
  }

  @Override
  public List<Warning> warnings() {
    return List.of();
  }
}

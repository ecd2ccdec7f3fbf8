package dev.dross.engine.git;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.GitIgnores;
import dev.dross.engine.source.GitIndex;
import dev.dross.engine.source.Manifest;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.DecodedText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.diff.ContentSource;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.dircache.DirCacheIterator;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.AbstractTreeIterator;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.eclipse.jgit.treewalk.EmptyTreeIterator;
import org.eclipse.jgit.treewalk.FileTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.jspecify.annotations.Nullable;

/** The files of a revision, the index or the work tree, each with the id of its content. */
final class Listing extends ContentSource implements SourceTree {
  /** Stands for a file over the limit: a NUL makes it binary. */
  private static final byte[] TOO_LARGE = {0};

  final NavigableMap<String, ObjectId> ids = new TreeMap<>();

  /** The commit that each submodule is at. */
  final Map<String, ObjectId> submodules = new TreeMap<>();

  /** The files that are in conflict, of which the index has no one content. */
  final Set<String> unmerged = new TreeSet<>();

  /** Their content is where they lead, and not source. */
  private final Set<String> links = new HashSet<>();

  private final Repository repository;

  /** Content that is only on disk. */
  private final Map<ObjectId, byte[]> unsaved = new HashMap<>();

  private Listing(Repository repository) {
    this.repository = repository;
  }

  static Listing of(Repository repository, ObjectId revision) throws IOException {
    Listing listing = new Listing(repository);
    listing.addTree("", revision);
    return listing;
  }

  /** What is staged. */
  static Listing ofIndex(Repository repository, GitIndex index) throws IOException {
    Listing listing = new Listing(repository);
    for (GitIndex.Entry entry : index.entries()) {
      if (entry.stage() != 0) {
        listing.unmerged.add(entry.path());
      } else if (!entry.isIntended()) {
        listing.add(entry);
      }
    }
    return listing;
  }

  static AbstractTreeIterator treeOf(Repository repository, ObjectId revision) throws IOException {
    if (revision.equals(Revisions.EMPTY_TREE)) {
      return new EmptyTreeIterator();
    }
    try (RevWalk walk = new RevWalk(repository)) {
      return new CanonicalTreeParser(null, walk.getObjectReader(), walk.parseTree(revision.copy()));
    }
  }

  static boolean isSource(RepoPath file) {
    return file.isRust() || file.name().equals(Manifest.FILE);
  }

  private void add(GitIndex.Entry entry) throws IOException {
    if (entry.path().endsWith("/")) {
      addTree(entry.path(), ObjectId.fromString(entry.id()));
    } else {
      add(entry.path(), entry.mode(), ObjectId.fromString(entry.id()));
    }
  }

  private void addTree(String prefix, ObjectId revision) throws IOException {
    try (TreeWalk walk = new TreeWalk(repository)) {
      walk.addTree(treeOf(repository, revision));
      walk.setRecursive(true);
      while (walk.next()) {
        add(prefix + walk.getPathString(), walk.getRawMode(0), walk.getObjectId(0));
      }
    }
  }

  private void add(String path, int mode, ObjectId id) {
    (FileMode.GITLINK.equals(mode) ? submodules : ids).put(path, id);
    if (FileMode.SYMLINK.equals(mode)) {
      links.add(path);
    }
  }

  /**
   * The tracked files as they are on disk, and the untracked ones that are neither ignored nor
   * build output.
   */
  static Listing ofWorkTree(Repository repository, GitIndex index) throws IOException {
    Listing listing = new Listing(repository);
    GitIgnores ignores = GitIgnores.above(repository.getWorkTree().toPath(), _ -> {});
    try (TreeWalk walk = new TreeWalk(repository)) {
      walk.setOperationType(TreeWalk.OperationType.CHECKIN_OP);
      FileTreeIterator disk = new FileTreeIterator(repository);
      disk.setWalkIgnoredDirectories(true);
      disk.setDirCacheIterator(
          walk, walk.addTree(new DirCacheIterator(cacheOf(repository, index))));
      walk.addTree(disk);
      List<GitIgnores> byDepth = new ArrayList<>(List.of(ignores.entering(ignores.top(), _ -> {})));
      while (walk.next()) {
        DirCacheIterator tracked = walk.getTree(0, DirCacheIterator.class);
        FileTreeIterator file = walk.getTree(1, FileTreeIterator.class);
        GitIgnores around = byDepth.get(walk.getDepth());
        Path path = ignores.top().resolve(walk.getPathString());
        if (file == null
            || (tracked == null
                && (around.ignores(path, walk.isSubtree())
                    || Files.exists(path.resolve("CACHEDIR.TAG"))))) {
          continue;
        }
        if (walk.isSubtree()) {
          byDepth.add(walk.getDepth() + 1, around.entering(path, _ -> {}));
          walk.enterSubtree();
        } else if (!FileMode.GITLINK.equals(file.getEntryRawMode())
            && !FileMode.TREE.equals(file.getEntryRawMode())) {
          listing.addFromDisk(
              walk.getPathString(), file, tracked == null ? null : tracked.getDirCacheEntry());
        }
      }
    }
    for (GitIndex.Entry entry : index.entries()) {
      // git takes the index's word for these, unless a sparse checkout has them after all.
      if (entry.isSkipped() && !(isSparse(repository) && listing.ids.containsKey(entry.path()))) {
        listing.add(entry);
      }
    }
    return listing;
  }

  private static boolean isSparse(Repository repository) {
    return new File(repository.getDirectory(), "info/sparse-checkout").exists();
  }

  /**
   * JGit's own reading has the times, which spare it the hashing. It has none of a split or sparse
   * index.
   */
  private static DirCache cacheOf(Repository repository, GitIndex index) {
    try {
      return repository.readDirCache();
    } catch (IOException | IllegalArgumentException unknownExtension) {
      DirCache cache = DirCache.newInCore();
      DirCacheBuilder builder = cache.builder();
      for (GitIndex.Entry known :
          index.entries().stream().filter(entry -> !entry.path().endsWith("/")).toList()) {
        DirCacheEntry entry = new DirCacheEntry(known.path(), known.stage());
        entry.setFileMode(FileMode.fromBits(known.mode()));
        entry.setObjectId(ObjectId.fromString(known.id()));
        builder.add(entry);
      }
      builder.finish();
      return cache;
    }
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
    if (!repository.getObjectDatabase().has(id)) {
      throw Repositories.lacking(repository, "an earlier " + path);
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
        .filter(path -> !links.contains(path))
        .map(RepoPath::new)
        .filter(Listing::isSource)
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
    return ids.containsKey(file.value()) && !links.contains(file.value())
        ? Unlisted.FILE
        : Unlisted.NOTHING;
  }

  @Override
  public Optional<String> version(RepoPath file) {
    return Optional.ofNullable(ids.get(file.value()))
        .filter(_ -> !links.contains(file.value()))
        .map(ObjectId::name);
  }

  /** The facts cache may know a file whose text is missing, so a partial clone is asked at once. */
  @Override
  public void require(List<RepoPath> files) {
    try {
      for (RepoPath file : Repositories.isPartial(repository) ? files : List.<RepoPath>of()) {
        ObjectId id = ids.get(file.value());
        if (id != null && !repository.getObjectDatabase().has(id)) {
          throw Repositories.lacking(repository, "an earlier " + file);
        }
      }
    } catch (IOException e) {
      throw DrossException.io("read the git repository", e);
    }
  }

  @Override
  public List<Warning> warnings() {
    return List.of();
  }
}

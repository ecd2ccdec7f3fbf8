package dev.dross.engine.git;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.source.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.dircache.DirCacheIterator;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.AbstractTreeIterator;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.eclipse.jgit.treewalk.EmptyTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathSuffixFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;

/** A git repository, read and never written. */
public final class GitRepository implements AutoCloseable {
  /** What git takes as "before the first commit". */
  private static final ObjectId EMPTY_TREE =
      ObjectId.fromString("4b825dc642cb6eb9a060e54bf8d69288fbee4904");

  private static final Pattern RANGE = Pattern.compile("(.*?)(\\.{2,3})(.*)");
  private static final int SHORT_ID = 8;

  private final Repository repository;

  /** A commit, and what to put before {@code ..HEAD} so that the range includes it. */
  public record Commit(String id, String subject, String base) {}

  /**
   * Two states' sources, readable while the repository is open; {@code to} is empty for the work
   * tree.
   */
  public record Range(SourceTree from, Optional<SourceTree> to) {}

  private interface Read<T> {
    T run() throws IOException;
  }

  private GitRepository(Repository repository) {
    this.repository = repository;
  }

  /** Whether {@code root} is the top of a work tree. */
  public static boolean isAt(Path root) {
    return Files.exists(root.resolve(".git"));
  }

  public static GitRepository open(Path root) {
    if (!isAt(root)) {
      throw DrossException.input(
          "no_git",
          root + " is not in a git repository",
          "run it in one, or start one with: git init");
    }
    QuietSystem.install();
    Repository repository =
        reading(
            () ->
                new FileRepositoryBuilder().setWorkTree(root.toFile()).setMustExist(true).build());
    if ("sha256".equals(repository.getConfig().getString("extensions", null, "objectformat"))) {
      repository.close();
      throw DrossException.environment(
          "git_sha256",
          "this repository uses SHA-256 object ids, which JGit cannot read",
          "use a SHA-1 clone for commands that read history");
    }
    return new GitRepository(repository);
  }

  /** The work tree against HEAD, untracked files included. */
  public Comparison uncommitted() {
    return reading(() -> toWorkTree(head()));
  }

  /** The index against HEAD. */
  public Comparison staged() {
    return reading(
        () -> {
          Listing index = Listing.of(repository, new DirCacheIterator(repository.readDirCache()));
          return new Comparison(
              abbreviate(head()),
              Comparison.STAGED,
              Changes.between(repository, listing(head()), index),
              Optional.of(index));
        });
  }

  /**
   * {@code A..B}, {@code A...B}, {@code A^!}, or one revision against the work tree, as for {@code
   * git diff}.
   */
  public Comparison compare(String revspec) {
    return reading(
        () -> {
          List<ObjectId> ends = ends(revspec);
          return ends.size() == 1
              ? toWorkTree(ends.getFirst())
              : between(ends.getFirst(), ends.getLast());
        });
  }

  /** The sources at the ends of what {@link #compare} takes. */
  public Range range(String revspec) {
    return reading(
        () -> {
          List<ObjectId> ends = ends(revspec);
          return new Range(
              listing(ends.getFirst()),
              ends.size() == 1 ? Optional.empty() : Optional.of(listing(ends.getLast())));
        });
  }

  /** The last commits on HEAD's first-parent line, oldest first. */
  public List<Commit> firstParents(int count) {
    return reading(
        () -> {
          List<Commit> line = new ArrayList<>();
          for (ObjectId at = resolve(Constants.HEAD);
              line.size() < count && !at.equals(EMPTY_TREE); ) {
            RevCommit commit = repository.parseCommit(at.copy());
            line.addFirst(describe(commit));
            at = parent(commit);
          }
          return line;
        });
  }

  /** Writes a revision's files into a folder, for a tool that needs them on disk. */
  public void export(String revision, Path folder) {
    reading(
        () -> {
          Listing files = listing(resolve(revision));
          for (String name : files.ids.keySet()) {
            Path file = folder.resolve(name).normalize();
            if (file.startsWith(folder)) {
              Files.createDirectories(Objects.requireNonNull(file.getParent()));
              Files.write(file, files.content(name));
            }
          }
          return folder;
        });
  }

  /** HEAD, the branches, and the tags. */
  @Internal
  public List<String> names() {
    List<Ref> refs =
        reading(
            () ->
                repository
                    .getRefDatabase()
                    .getRefsByPrefix(Constants.R_HEADS, Constants.R_REMOTES, Constants.R_TAGS));
    return Stream.concat(
            Stream.of(Constants.HEAD),
            refs.stream().map(ref -> Repository.shortenRefName(ref.getName())))
        .toList();
  }

  public Churn churn() {
    return reading(() -> Churn.read(repository, resolve(Constants.HEAD)));
  }

  /** The full id of HEAD; empty before the first commit. */
  public Optional<String> headId() {
    return Optional.of(reading(this::head))
        .filter(id -> !id.equals(EMPTY_TREE))
        .map(ObjectId::name);
  }

  /** The newest of the last {@code limit} commits that changes a Rust file. */
  public Optional<Commit> lastRustCommit(int limit) {
    return reading(
        () -> {
          try (RevWalk walk = new RevWalk(repository)) {
            if (!head().equals(EMPTY_TREE)) {
              walk.markStart(walk.parseCommit(head()));
            }
            int seen = 0;
            for (RevCommit commit = walk.next();
                commit != null && seen++ < limit;
                commit = walk.next()) {
              if (touchesRust(commit)) {
                return Optional.of(describe(commit));
              }
            }
            return Optional.empty();
          }
        });
  }

  @Override
  public void close() {
    repository.close();
  }

  /** One end if the other is the work tree. */
  private List<ObjectId> ends(String revspec) throws IOException {
    if (revspec.endsWith("^!")) {
      RevCommit commit = commit(revspec.substring(0, revspec.length() - 2));
      return List.of(parent(commit), commit);
    }
    Matcher range = RANGE.matcher(revspec);
    if (!range.matches()) {
      return List.of(resolve(revspec));
    }
    String from = range.group(1).isEmpty() ? Constants.HEAD : range.group(1);
    String to = range.group(3).isEmpty() ? Constants.HEAD : range.group(3);
    return List.of(range.group(2).length() == 3 ? mergeBase(from, to) : resolve(from), resolve(to));
  }

  private Commit describe(RevCommit commit) throws IOException {
    return new Commit(
        abbreviate(commit),
        commit.getShortMessage(),
        commit.getParentCount() == 0 ? EMPTY_TREE.name() : abbreviate(parent(commit)));
  }

  private Comparison toWorkTree(ObjectId from) throws IOException {
    return new Comparison(
        abbreviate(from),
        Comparison.WORK_TREE,
        Changes.between(repository, listing(from), Listing.ofWorkTree(repository)),
        Optional.empty());
  }

  private Comparison between(ObjectId from, ObjectId to) throws IOException {
    Listing after = listing(to);
    return new Comparison(
        abbreviate(from),
        abbreviate(to),
        Changes.between(repository, listing(from), after),
        Optional.of(after));
  }

  private boolean touchesRust(RevCommit commit) throws IOException {
    try (TreeWalk walk = new TreeWalk(repository)) {
      walk.addTree(tree(parent(commit)));
      walk.addTree(commit.getTree());
      walk.setRecursive(true);
      walk.setFilter(AndTreeFilter.create(PathSuffixFilter.create(".rs"), TreeFilter.ANY_DIFF));
      return walk.next();
    }
  }

  private ObjectId mergeBase(String one, String other) throws IOException {
    try (RevWalk walk = new RevWalk(repository)) {
      walk.setRevFilter(RevFilter.MERGE_BASE);
      walk.markStart(List.of(walk.parseCommit(commit(one)), walk.parseCommit(commit(other))));
      RevCommit base = walk.next();
      if (base == null) {
        throw DrossException.input(
            "no_merge_base",
            "`" + one + "` and `" + other + "` have no common ancestor",
            isShallow()
                ? "this clone is shallow; run: git fetch --unshallow"
                : "compare them directly with " + one + ".." + other);
      }
      return base;
    }
  }

  private RevCommit commit(String revision) throws IOException {
    ObjectId id = resolve(revision);
    if (id.equals(EMPTY_TREE)) {
      throw DrossException.input(
          "unknown_revision", "`" + revision + "` is not a commit", "name a commit");
    }
    return repository.parseCommit(id);
  }

  private ObjectId resolve(String revision) throws IOException {
    if (revision.length() >= 7 && EMPTY_TREE.name().startsWith(revision)) {
      return EMPTY_TREE;
    }
    try {
      ObjectId id =
          repository.resolve(revision.replaceFirst("^@(?![{\\w])", Constants.HEAD) + "^{commit}");
      if (id != null) {
        return id;
      }
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | AmbiguousObjectException
        | MissingObjectException
        | IncorrectObjectTypeException e) {
      // JGit's parser fails in several ways. Reported below, like any other name that leads
      // nowhere.
    }
    throw DrossException.input(
        "unknown_revision",
        "git has no revision `" + revision + "`",
        isShallow()
            ? "this clone is shallow, and may lack it; run: git fetch --deepen 50"
            : "see `git log --oneline`. For one commit, even the first, use 'COMMIT^!'");
  }

  private ObjectId head() throws IOException {
    return Objects.requireNonNullElse(repository.resolve(Constants.HEAD), EMPTY_TREE);
  }

  private boolean isShallow() throws IOException {
    return !repository.getObjectDatabase().getShallowCommits().isEmpty();
  }

  private Listing listing(ObjectId revision) throws IOException {
    return Listing.of(repository, tree(revision));
  }

  private AbstractTreeIterator tree(ObjectId revision) throws IOException {
    try (ObjectReader reader = repository.newObjectReader()) {
      return revision.equals(EMPTY_TREE)
          ? new EmptyTreeIterator()
          : new CanonicalTreeParser(
              null, reader, repository.parseCommit(revision.copy()).getTree());
    }
  }

  private static ObjectId parent(RevCommit commit) {
    return commit.getParentCount() == 0 ? EMPTY_TREE : commit.getParent(0);
  }

  private String abbreviate(ObjectId id) throws IOException {
    try (ObjectReader reader = repository.newObjectReader()) {
      return reader.abbreviate(id, SHORT_ID).name();
    }
  }

  private static <T> T reading(Read<T> read) {
    try {
      return read.run();
    } catch (IOException e) {
      throw DrossException.environment(
          "git",
          "cannot read the git repository: " + e.getMessage(),
          "check it with `git status`. A partial clone must fetch the objects first");
    }
  }
}

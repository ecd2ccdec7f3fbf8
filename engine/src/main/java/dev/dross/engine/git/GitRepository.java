package dev.dross.engine.git;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.source.GitFolder;
import dev.dross.engine.source.GitIndex;
import dev.dross.engine.source.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathSuffixFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;

/** A git repository, read and never written. */
public final class GitRepository implements AutoCloseable {
  private static final ObjectId EMPTY_TREE = Revisions.EMPTY_TREE;
  private static final int SHORT_ID = 8;

  private final GitFolder folder;
  private final Repository repository;
  private final Revisions revisions;
  private final Queue<Repository> submodules = new ConcurrentLinkedQueue<>();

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

  private GitRepository(GitFolder folder, Repository repository) {
    this.folder = folder;
    this.revisions = new Revisions(repository);
    this.repository = repository;
  }

  /** Whether {@code root} is the top of a work tree. */
  public static boolean isAt(Path root) {
    return GitFolder.isAt(root);
  }

  public static GitRepository open(Path root) {
    if (!isAt(root)) {
      throw DrossException.input(
          "no_git",
          root + " is not in a git repository",
          "run it in one, or start one with: git init");
    }
    GitFolder folder = GitFolder.at(root);
    try {
      return new GitRepository(folder, Repositories.open(folder));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The work tree against HEAD, untracked files included. */
  public Comparison uncommitted() {
    return reading(() -> toWorkTree(head()));
  }

  /** The index against HEAD. */
  public Comparison staged() {
    return reading(
        () -> {
          Listing index = Listing.ofIndex(repository, GitIndex.of(folder));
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
          List<ObjectId> ends = revisions.ends(revspec);
          return ends.size() == 1
              ? toWorkTree(ends.getFirst())
              : between(ends.getFirst(), ends.getLast());
        });
  }

  /** The sources at the ends of what {@link #compare} takes. */
  public Range range(String revspec) {
    return reading(
        () -> {
          List<ObjectId> ends = revisions.ends(revspec);
          Checkout from = checkout(ends.getFirst());
          if (ends.size() == 1) {
            return new Range(from, Optional.empty());
          }
          Checkout to = checkout(ends.getLast());
          from.requireComparable(to);
          return new Range(from, Optional.of(to));
        });
  }

  /** The last commits on HEAD's first-parent line, oldest first. */
  public List<Commit> firstParents(int count) {
    return reading(
        () -> {
          List<Commit> line = new ArrayList<>();
          for (ObjectId at = revisions.resolve(Constants.HEAD);
              line.size() < count && !at.equals(EMPTY_TREE); ) {
            RevCommit commit = repository.parseCommit(at.copy());
            line.addFirst(describe(commit));
            at = Revisions.parent(commit);
          }
          return line;
        });
  }

  /** Writes a revision's files into a folder, for a tool that needs them on disk. */
  public void export(String revision, Path target) {
    reading(
        () -> {
          Listing files = listing(revisions.resolve(revision));
          for (String name : files.ids.keySet()) {
            Path file = target.resolve(name).normalize();
            if (file.startsWith(target)) {
              Files.createDirectories(Objects.requireNonNull(file.getParent()));
              Files.write(file, files.content(name));
            }
          }
          return target;
        });
  }

  /**
   * The commits that a comparison spans, oldest first. Merges are left out, unless there is nothing
   * else.
   */
  @Internal
  public List<Commit> commitsIn(Comparison comparison) {
    return reading(
        () -> {
          ObjectId to =
              Set.of(Comparison.STAGED, Comparison.WORK_TREE).contains(comparison.to())
                  ? head()
                  : revisions.resolve(comparison.to());
          try (RevWalk walk = new RevWalk(repository)) {
            if (to.equals(EMPTY_TREE) || !(walk.parseAny(to) instanceof RevCommit last)) {
              return List.of();
            }
            walk.markStart(last);
            ObjectId from = revisions.resolve(comparison.from());
            if (!from.equals(EMPTY_TREE)) {
              if (!(walk.parseAny(from) instanceof RevCommit first)) {
                return List.of();
              }
              walk.markUninteresting(first);
            }
            List<RevCommit> all = new ArrayList<>();
            walk.forEach(all::add);
            List<Commit> commits = new ArrayList<>();
            for (RevCommit commit : all.reversed()) {
              if (commit.getParentCount() < 2 || all.size() == 1) {
                commits.add(describe(commit));
              }
            }
            return commits;
          }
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
    return reading(() -> Churn.read(repository, revisions.resolve(Constants.HEAD)));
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
    submodules.forEach(Repository::close);
    repository.close();
  }

  private Commit describe(RevCommit commit) throws IOException {
    return new Commit(
        abbreviate(commit),
        commit.getShortMessage(),
        commit.getParentCount() == 0 ? EMPTY_TREE.name() : abbreviate(Revisions.parent(commit)));
  }

  private Comparison toWorkTree(ObjectId from) throws IOException {
    return new Comparison(
        abbreviate(from),
        Comparison.WORK_TREE,
        Changes.between(
            repository, listing(from), Listing.ofWorkTree(repository, GitIndex.of(folder))),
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
      walk.addTree(Listing.treeOf(repository, Revisions.parent(commit)));
      walk.addTree(commit.getTree());
      walk.setRecursive(true);
      walk.setFilter(AndTreeFilter.create(PathSuffixFilter.create(".rs"), TreeFilter.ANY_DIFF));
      return walk.next();
    }
  }

  private ObjectId head() throws IOException {
    return Objects.requireNonNullElse(repository.resolve(Constants.HEAD), EMPTY_TREE);
  }

  private Listing listing(ObjectId revision) throws IOException {
    return Listing.of(repository, revision);
  }

  private String abbreviate(ObjectId id) throws IOException {
    try (ObjectReader reader = repository.newObjectReader()) {
      return reader.abbreviate(id, SHORT_ID).name();
    }
  }

  private Checkout checkout(ObjectId revision) throws IOException {
    return new Checkout(repository, revision, submodules::add);
  }

  private <T> T reading(Read<T> read) {
    try {
      return read.run();
    } catch (MissingObjectException e) {
      throw Repositories.lacking(repository, "the object " + e.getObjectId().name());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static DrossException unreadable(IOException cause) {
    return DrossException.environment(
        "git",
        "cannot read the git repository: " + cause.getMessage(),
        "check it with: git status");
  }
}

package dev.dross.engine.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Programs;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevObject;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;

/** Says what the spellings of gitrevisions(7) mean. JGit reads the plain ones, and git the rest. */
record Revisions(Repository repository) {
  /** What git takes as "before the first commit". */
  static final ObjectId EMPTY_TREE =
      ObjectId.fromString("4b825dc642cb6eb9a060e54bf8d69288fbee4904");

  private static final Pattern RANGE = Pattern.compile("(.*?)(\\.{2,3})(?![^{]*})(.*)");
  private static final Pattern AGAINST_PARENT = Pattern.compile("(.+)\\^(?:!|-(\\d{0,3}))");
  private static final Pattern PLAIN = Pattern.compile("[\\w./-]+([~^]\\d{0,6})*");
  private static final String REPLACEMENTS = "refs/replace/";
  private static final String DEEPEN = "run: git fetch --deepen 50";

  /** The ends of what {@code git diff} takes; one, if the other is the work tree. */
  List<ObjectId> ends(String revspec) throws IOException {
    Matcher own = AGAINST_PARENT.matcher(revspec);
    if (own.matches()) {
      RevCommit commit = commit(own.group(1));
      if (repository.getObjectDatabase().getShallowCommits().contains(commit)) {
        throw DrossException.environment(
            "git_shallow",
            "this clone is shallow, and lacks the parent of `" + own.group(1) + "`",
            DEEPEN);
      }
      String number = Objects.requireNonNullElse(own.group(2), "");
      return List.of(
          number.isEmpty() ? parent(commit) : resolve(commit.name() + "^" + number), commit);
    }
    if (revspec.endsWith("^@")) {
      RevCommit merge = commit(revspec.substring(0, revspec.length() - 2));
      if (merge.getParentCount() == 2) {
        return List.of(merge.getParent(0), merge.getParent(1));
      }
    }
    String[] two = revspec.strip().split(" +", -1);
    if (two.length == 2 && Stream.of(two).allMatch(PLAIN.asMatchPredicate())) {
      return List.of(resolve(two[0]), resolve(two[1]));
    }
    Matcher range = RANGE.matcher(revspec);
    if (!range.matches()) {
      return List.of(resolve(revspec));
    }
    String from = range.group(1).isEmpty() ? Constants.HEAD : range.group(1);
    String to = range.group(3).isEmpty() ? Constants.HEAD : range.group(3);
    return List.of(range.group(2).length() == 3 ? mergeBase(from, to) : resolve(from), resolve(to));
  }

  /** A commit, or a tree. */
  ObjectId resolve(String revision) throws IOException {
    if (revision.length() >= 7 && EMPTY_TREE.name().startsWith(revision)) {
      return EMPTY_TREE;
    }
    // JGit knows nothing of `git replace`.
    boolean hasReplacements = !repository.getRefDatabase().getRefsByPrefix(REPLACEMENTS).isEmpty();
    Optional<ObjectId> found =
        hasReplacements ? byGit(revision) : byJgit(revision).or(() -> byGit(revision));
    if (found.isPresent()) {
      try (RevWalk walk = new RevWalk(repository)) {
        RevObject object = walk.peel(walk.parseAny(found.get()));
        if (object.getType() != Constants.OBJ_BLOB) {
          Ref replacement = repository.exactRef(REPLACEMENTS + object.name());
          return replacement == null ? object.copy() : requireNonNull(replacement.getObjectId());
        }
      } catch (MissingObjectException e) {
        // A whole id passes for a revision, whether or not the repository has it.
      }
    }
    throw DrossException.input(
        "unknown_revision",
        "git has no revision `" + revision + "`",
        isShallow()
            ? "this clone is shallow, and may lack it; " + DEEPEN
            : "see `git log --oneline`. For one commit, even the first, use 'COMMIT^!'");
  }

  static ObjectId parent(RevCommit commit) {
    return commit.getParentCount() == 0 ? EMPTY_TREE : commit.getParent(0);
  }

  private Optional<ObjectId> byJgit(String revision) throws IOException {
    try {
      return PLAIN.matcher(revision).matches()
          ? Optional.ofNullable(repository.resolve(revision))
          : Optional.empty();
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | AmbiguousObjectException
        | MissingObjectException
        | IncorrectObjectTypeException e) {
      // JGit's parser fails in several ways, and git has the last word.
      return Optional.empty();
    }
  }

  private Optional<ObjectId> byGit(String revision) {
    if (revision.startsWith("-") || revision.contains("\0")) {
      return Optional.empty();
    }
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("GIT_NO_LAZY_FETCH", "1");
    List<String> command =
        List.of(
            "git",
            "--git-dir=" + repository.getDirectory(),
            "-c",
            "protocol.allow=never",
            "rev-parse",
            "--revs-only",
            revision);
    try {
      Process git =
          Programs.command(command, environment)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String id = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
      return git.onExit().join().exitValue() == 0 && ObjectId.isId(id)
          ? Optional.of(ObjectId.fromString(id))
          : Optional.empty();
    } catch (IOException e) {
      if (PLAIN.matcher(revision).matches()) {
        return Optional.empty();
      }
      throw DrossException.environment(
          "no_git",
          "only git itself can read the revision `" + revision + "`, and it cannot be run",
          "install git, or name the commit by its id");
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
    if (id.equals(EMPTY_TREE) || repository.open(id).getType() != Constants.OBJ_COMMIT) {
      throw DrossException.input(
          "unknown_revision", "`" + revision + "` is not a commit", "name a commit");
    }
    return repository.parseCommit(id);
  }

  private boolean isShallow() throws IOException {
    return !repository.getObjectDatabase().getShallowCommits().isEmpty();
  }
}

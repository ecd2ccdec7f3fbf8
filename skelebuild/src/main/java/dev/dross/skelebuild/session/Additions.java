package dev.dross.skelebuild.session;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.git.FileChange;
import dev.dross.engine.git.GitRepository;
import dev.dross.engine.source.IgnoreRules;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.ChangeSet;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.excerpt.Markdown;
import dev.dross.skelebuild.items.Match;
import dev.dross.skelebuild.items.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The ways in which source gets into a document. */
public final class Additions {
  private static final int COMMITS_LISTED = 100;

  private Additions() {}

  /** What adding an entry did to the document. */
  public enum Effect {
    ADDED,
    UPDATED,
    ALREADY_THERE
  }

  /** {@code match} is empty for a target that was added unchecked. */
  public record Added(Entry entry, Effect effect, Optional<Match> match) {}

  /** Which changes to read from git. */
  public sealed interface Changes {}

  /** The work tree, untracked files included, against HEAD. */
  public record Uncommitted() implements Changes {}

  /** The index against HEAD. */
  public record Staged() implements Changes {}

  /** A revision or a range, as {@code git diff} takes it. */
  public record Revisions(String revspec) implements Changes {}

  /**
   * Adds the item that a query names. With {@code unchecked}, one that does not resolve yet is
   * added as typed.
   */
  public static Added target(Draft draft, Query query, Entry.View view, boolean unchecked) {
    Optional<Match> match = find(draft, query, unchecked);
    Entry entry =
        match
            .map(found -> new Entry.Target(found.path(), found.home(), view))
            .orElseGet(
                () ->
                    new Entry.Target(
                        query.path().strip().replaceAll("\\s+", " "), query.folder(), view));
    boolean same = draft.entries().contains(entry);
    boolean isNew = draft.put(entry);
    return new Added(
        entry, isNew ? Effect.ADDED : same ? Effect.ALREADY_THERE : Effect.UPDATED, match);
  }

  /** The hunks to pick from, each with the items around it. */
  public static ChangeSet changes(Draft draft, Changes which) {
    return ChangeSet.of(
        draft.finder(),
        git ->
            switch (which) {
              case Uncommitted _ -> git.uncommitted();
              case Staged _ -> git.staged();
              case Revisions(String revspec) -> git.compare(revspec);
            });
  }

  /**
   * Adds all the changes in the files that {@code wanted} accepts, in place of the same range's
   * older hunks there, and gives what it added. Without a single hunk it adds nothing.
   */
  public static List<ChangeSet.Pick> changed(
      Draft draft, ChangeSet changes, Predicate<RepoPath> wanted) {
    List<ChangeSet.Pick> picks =
        changes.picks().stream().filter(pick -> wanted.test(pick.file().path())).toList();
    List<ChangeSet.Pick> added =
        picks.stream().allMatch(pick -> pick.file().hunks().isEmpty()) ? List.of() : picks;
    picked(draft, changes, added, wanted);
    return added;
  }

  /**
   * The same changes, less those that a path or a pattern in .gitignore syntax names. One that
   * names none is warned of.
   */
  public static ChangeSet without(Draft draft, ChangeSet changes, List<String> excluded) {
    List<RepoPath> unwanted = new ArrayList<>();
    for (String typed : excluded) {
      IgnoreRules pattern =
          IgnoreRules.of(
              draft.place().root(), typed.matches(".*[*?\\[].*") ? List.of(typed) : List.of());
      List<RepoPath> paths = draft.place().readings(typed);
      List<RepoPath> matched =
          changes.files().stream()
              .map(FileChange::path)
              .filter(file -> paths.stream().anyMatch(file::isWithin) || pattern.hides(file))
              .toList();
      if (matched.isEmpty()) {
        draft.warn("--exclude " + Words.shellWord(typed) + " matches no changed file");
      }
      unwanted.addAll(matched);
    }
    return changes.without(unwanted);
  }

  /**
   * Adds some of the changes under the range's commits, in place of its older hunks in the files
   * that {@code replaced} accepts.
   */
  public static void picked(
      Draft draft, ChangeSet changes, List<ChangeSet.Pick> picks, Predicate<RepoPath> replaced) {
    if (!picks.isEmpty() && !changes.commits().isEmpty()) {
      draft.put(commitsOf(changes));
    }
    picks.stream()
        .map(ChangeSet.Pick::file)
        .filter(FileChange::guessed)
        .forEach(file -> draft.warn(file.path() + ": " + Draft.GUESSED));
    draft.addChanges(changes.revisions(), picks, replaced);
  }

  private static Entry commitsOf(ChangeSet changes) {
    List<GitRepository.Commit> commits = changes.commits();
    String subjects =
        commits.stream()
            .skip(Math.max(0, commits.size() - COMMITS_LISTED))
            .map(commit -> "- `" + commit.id() + "` " + Markdown.escape(commit.subject()) + "\n")
            .collect(joining());
    String earlier =
        commits.size() > COMMITS_LISTED
            ? "- " + Words.count(commits.size() - COMMITS_LISTED, "earlier commit") + "\n"
            : "";
    return new Entry.Note(
        "commits:" + changes.revisions(),
        "## " + Words.count(commits.size(), "commit") + "\n\n" + earlier + subjects);
  }

  private static Optional<Match> find(Draft draft, Query query, boolean unchecked) {
    try {
      return Optional.of(draft.finder().find(query));
    } catch (DrossException e) {
      if (!unchecked || e.code().equals("usage") || Cancellation.caused(e)) {
        throw e;
      }
      return Optional.empty();
    }
  }
}

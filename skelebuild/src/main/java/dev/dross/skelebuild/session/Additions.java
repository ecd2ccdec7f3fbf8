package dev.dross.skelebuild.session;

import dev.dross.engine.DrossException;
import dev.dross.engine.cargo.Cancellation;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.ChangeSet;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.items.Match;
import dev.dross.skelebuild.items.Query;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The ways in which source gets into a document. */
public final class Additions {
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
    draft.addChanges(changes.revisions(), added, wanted);
    return added;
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

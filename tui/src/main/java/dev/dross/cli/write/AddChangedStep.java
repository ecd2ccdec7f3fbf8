package dev.dross.cli.write;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.engine.git.FileChange;
import dev.dross.skelebuild.ChangeSet;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.session.Additions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "By default it compares the work tree, untracked files included, with HEAD. Each touched item is shown once, with its changes marked. Changes of the work tree follow later edits; the others are kept as they were.",
    footer = {
      "  dross skelebuild add-changed",
      "  dross skelebuild add-changed --git main...HEAD --only-rust",
      "  dross skelebuild add-changed --staged"
    })
final class AddChangedStep extends Step {
  private static final int LISTED = 20;

  @Option(
      names = "--git",
      paramLabel = "REVSPEC",
      description = "A..B, A...B, A^! or one revision, as for git diff.")
  private @Nullable String revspec;

  @Option(names = "--staged", description = "The index against HEAD.")
  private boolean staged;

  @Option(names = "--only-rust", description = "Only *.rs files.")
  private boolean onlyRust;

  @Option(
      names = "--exclude",
      paramLabel = "PATH",
      description = "Leave out this file, folder or pattern, such as '*.lock'. Repeatable.")
  private List<String> excluded = List.of();

  record Counts(
      int changedFiles, int hunksBeforeFiltering, int filesFilteredOut, int hunksFilteredOut) {}

  @Override
  void apply(Draft draft, Reply reply) {
    if (staged && revspec != null) {
      throw DrossException.input(
          "usage", "--git and --staged exclude each other", "choose one of them");
    }

    Additions.Changes which =
        revspec != null
            ? new Additions.Revisions(revspec)
            : staged ? new Additions.Staged() : new Additions.Uncommitted();
    ChangeSet changes = Additions.without(draft, Additions.changes(draft, which), excluded);
    List<FileChange> filtered =
        changes.files().stream().filter(file -> onlyRust && !file.isRust()).toList();
    List<ChangeSet.Pick> picks =
        changes.picks().stream().filter(pick -> !onlyRust || pick.file().isRust()).toList();
    Counts counts =
        new Counts(
            changes.files().size(), hunks(changes.files()), filtered.size(), hunks(filtered));
    reply.counts = counts;
    int hunks = counts.hunksBeforeFiltering() - counts.hunksFilteredOut();
    if (Additions.changed(draft, changes, file -> !onlyRust || file.isRust()).isEmpty()) {
      explainNothing(counts, filtered, picks, reply);
      suggest(draft, reply);
      return;
    }

    reply.say(
        Words.format(
            "Added %s and %s from %s (%s)",
            Words.count(hunks, "hunk"),
            Words.count(
                picks.stream()
                    .flatMap(pick -> pick.items().stream())
                    .map(Entry::key)
                    .distinct()
                    .count(),
                "item"),
            Words.count(counts.changedFiles() - filtered.size(), "file"),
            changes.revisions()));
    picks.stream()
        .map(pick -> pick.file().path())
        .filter(file -> file.value().endsWith("Cargo.lock"))
        .findFirst()
        .ifPresent(
            lock ->
                reply.say(
                    "To leave out the lock file, run it again with: --exclude "
                        + Words.shellWord(lock.value())));
  }

  private void explainNothing(
      Counts counts, List<FileChange> filtered, List<ChangeSet.Pick> rest, Reply reply) {
    reply.say("No changed hunks found");
    reply.say(
        "  revspec: "
            + (revspec != null
                ? revspec
                : staged ? "--staged" : "HEAD (the work tree against it)"));
    reply.say("  changed files: " + counts.changedFiles());
    reply.say("  hunks before filtering: " + counts.hunksBeforeFiltering());
    reply.say("  files filtered out by --only-rust: " + counts.filesFilteredOut());
    reply.say("  hunks filtered out by --only-rust: " + counts.hunksFilteredOut());
    if (!rest.isEmpty()) {
      reply.say(
          "These changed without a hunk:\n"
              + Words.listed(
                  rest.stream()
                      .map(pick -> pick.file().path() + " (" + pick.file().summary() + ")")
                      .toList(),
                  LISTED));
    } else if (!filtered.isEmpty()) {
      reply.say(
          "All changes were filtered out by `--only-rust`:\n"
              + Words.listed(filtered.stream().map(file -> file.path().value()).toList(), LISTED));
      reply.say("Try expanding the range (e.g. `HEAD~2..HEAD`) or removing `--only-rust`.");
    }
  }

  private static void suggest(Draft draft, Reply reply) {
    ChangeSet.nearestRust(draft.place().root())
        .ifPresentOrElse(
            commit -> {
              reply.say(
                  "The latest commit that touches Rust is "
                      + commit.id()
                      + " ("
                      + commit.subject()
                      + "). To include it:");
              reply.say("  dross skelebuild add-changed --git " + commit.base() + "..HEAD");
            },
            () ->
                reply.say(
                    "No Rust-touching commit found in last " + ChangeSet.LOOK_BACK + " commits."));
  }

  private static int hunks(List<FileChange> files) {
    return files.stream().mapToInt(file -> file.hunks().size()).sum();
  }
}

package dev.dross.tui.document;

import dev.dross.engine.DrossException;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.ChangeSet;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.session.Additions;
import dev.dross.skelebuild.session.Browsing;
import dev.dross.skelebuild.session.Documents;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Pending;
import dev.dross.tui.widget.Prompt;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The keys that add items, files, changes and notes. */
final class AddKeys implements Prompt.Answer {
  private static final int COMMITS_OFFERED = 50;

  private final Host host;
  private final Session session;
  private final DocumentEdits edits;
  private final Prompt range =
      new Prompt("changes (↓ picks a commit; or A..B, or nothing for the work tree): ", this);
  private List<String> offers = List.of();

  AddKeys(Host host, Session session, DocumentEdits edits) {
    this.host = host;
    this.session = session;
    this.edits = edits;
  }

  /** They work even before the document is read, or what is typed next would be taken for keys. */
  void bind(KeyMap keys) {
    keys.bind("a", "add items, found by typing", this::pickItems).bar("add item");
    keys.bind(
            "f",
            "add files",
            () ->
                pick(
                    () -> Browsing.files(session),
                    tree -> Pickers.files(tree, new Sources(host, tree), this::addFiles)))
        .bar("file");
    keys.bind("c", "add a commit, or other changes", this::askForRange)
        .bar("changes")
        .needs(() -> Browsing.hasHistory(session), "this project is not in a git repository");

    keys.bind("i", "edit this note, or write one below this entry", () -> note(true)).bar("note");
    keys.bind("I", "write a new note below this entry", () -> note(false));
  }

  /** With {@code existing}, a note that is in hand is edited. */
  void note(boolean existing) {
    String original =
        existing && edits.hasEntry() && edits.state().entry() instanceof Entry.Note note
            ? note.text()
            : "";
    Entry.Note before =
        new Entry.Note(edits.hasEntry() ? edits.state().entry().key() : "", original);
    host.open(
        new NoteEditor(
            host,
            original,
            (text, saved, failed) ->
                edits.edit(draft -> write(draft, before, text), "", saved, failed)));
  }

  /** Over {@code before} if that is still there, and else below the entry with its key. */
  private static void write(Draft draft, Entry.Note before, String text) {
    int at = draft.entries().stream().map(Entry::key).toList().indexOf(before.key());
    if (at >= 0 && draft.entries().get(at).equals(before)) {
      draft.rewrite(at, Optional.of(text), Optional.empty());
    } else {
      draft.inject(text, at < 0 ? draft.entries().size() : at + 1, Optional.empty());
    }
  }

  private void askForRange() {
    host.open(range.blank());
    host.background(
        () -> Browsing.commits(session, COMMITS_OFFERED),
        commits -> {
          offers =
              Stream.concat(
                      commits.stream().map(commit -> commit.id() + "^!  " + commit.subject()),
                      Stream.of("--staged"))
                  .toList();
          host.refreshCompletions();
        });
  }

  @Override
  public List<String> complete(String text) {
    return offers.stream()
        .filter(offer -> offer.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT)))
        .toList();
  }

  /** The subject that an offered commit comes with is dropped. */
  @Override
  public void accept(String typed) {
    String revisions = typed.strip().split(" {2}", 2)[0];
    Additions.Changes which =
        switch (revisions) {
          case "" -> new Additions.Uncommitted();
          case "--staged" -> new Additions.Staged();
          default -> new Additions.Revisions(revisions);
        };
    Documents documents = edits.documents();
    pick(
        () -> changesOf(documents, which),
        changes ->
            Pickers.hunks(
                changes,
                picks ->
                    edits.edit(
                        draft -> Additions.picked(draft, changes, picks, _ -> false), "Wrote")));
  }

  private static ChangeSet changesOf(Documents documents, Additions.Changes which) {
    ChangeSet changes = documents.look(draft -> Additions.changes(draft, which)).value();
    if (changes.picks().isEmpty()) {
      throw DrossException.input(
          "no_changes",
          "No changed hunks found in " + changes.revisions(),
          "for one commit, pick it or type HEAD^!");
    }
    return changes;
  }

  private void pickItems() {
    Documents documents = edits.documents();
    pick(
        () -> documents.look(draft -> draft.finder().own()).value(),
        code -> Pickers.items(code, new Sources(host, code.workspace().tree()), this::addItems));
  }

  /** Letters typed ahead are for the picker, where they would otherwise remove and move entries. */
  private <T> void pick(Supplier<T> load, Function<T, Overlay> picker) {
    Pending pending = new Pending();
    host.open(pending);
    edits.jobs.add(
        () -> load,
        loaded -> {
          if (host.isOpen(pending)) {
            host.open(picker.apply(loaded));
            host.replay(pending.typed());
          }
        },
        error -> {
          host.close(pending);
          host.say(error);
        });
  }

  private void addItems(List<Decl> items) {
    edits.edit(
        draft ->
            items.forEach(
                item -> draft.put(new Entry.Target(item.path(), RepoPath.ROOT, Entry.View.FULL))),
        "");
  }

  private void addFiles(List<RepoPath> files) {
    edits.edit(
        draft ->
            files.forEach(
                file -> draft.put(draft.file(session.root().resolve(file.value()).toString()))),
        "");
  }
}

package dev.dross.tui.document;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.skelebuild.ChangeSet;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.Skelebuild;
import dev.dross.skelebuild.session.Additions;
import dev.dross.skelebuild.session.Browsing;
import dev.dross.skelebuild.session.Documents;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.JobQueue;
import dev.dross.tui.screen.RepeatedWarnings;
import dev.dross.tui.screen.Screen;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.screen.Verb;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Pending;
import dev.dross.tui.widget.Prompt;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns keys and commands into edits of the document, which go through the same calls as the
 * commands'.
 */
public final class DocumentScreen implements Screen {
  private final Host host;
  private final Session session;
  private final RepeatedWarnings warnings = new RepeatedWarnings();
  private final KeyMap keys = new KeyMap();
  private final DocumentView view = new DocumentView();
  private final JobQueue jobs;
  private Documents documents;
  private boolean hasHistory;
  private @Nullable DocumentState state;
  private String failure = "";
  private boolean watching;
  private boolean reloadQueued;

  public DocumentScreen(Host host, Project project) {
    this.host = host;
    this.session = new Session(new Assessor(project, Optional.empty()), host.environment());
    this.jobs = host.queue();
    this.documents = new Documents(session, Skelebuild.DEFAULT);
    Prompt range =
        new Prompt("revisions (A..B, --staged, or nothing for the work tree): ", this::pickHunks);
    keys.bindEach(
            "Down Up j k g G",
            "select an entry",
            key -> select(state().selected() + (long) view.list.step(key)))
        .when(this::hasEntry);
    keys.bindEach("PgUp PgDn", "scroll the Markdown", view.page::press).when(this::hasEntry);
    keys.bind(
            "a",
            "add items, found by typing",
            () ->
                pick(
                    () -> documents.look(draft -> draft.finder().own()).value(),
                    code ->
                        Pickers.items(
                            code, new Sources(host, code.workspace().tree()), this::addItems)))
        .bar("add item")
        .when(this::isLoaded);
    keys.bind(
            "f",
            "add files",
            () ->
                pick(
                    () -> Browsing.files(session),
                    tree -> Pickers.files(tree, new Sources(host, tree), this::addFiles)))
        .bar("file")
        .when(this::isLoaded);
    keys.bind("c", "add changed hunks", () -> host.open(range.blank()))
        .bar("changes")
        .when(() -> isLoaded() && hasHistory);
    keys.bind(
            "i",
            "edit this note, or write one below this entry",
            () -> note(hasEntry() && state().entry() instanceof Entry.Note))
        .bar("note")
        .when(this::isLoaded);
    keys.bind("I", "write a new note below this entry", () -> note(false)).when(this::isLoaded);
    keys.bindEach(
            "J K",
            "move it down, up",
            key ->
                onEntry(
                    (draft, at) ->
                        draft.move(
                            at,
                            Math.clamp(
                                at + (key.equals("J") ? 1L : -1L), 0, draft.entries().size() - 1))))
        .bar("J/K", "move")
        .when(this::hasEntry);
    keys.bind(
            "b",
            "bodies on or off",
            () ->
                onEntry(
                    (draft, at) ->
                        draft.review(
                            at,
                            old ->
                                new Entry.View(
                                    !old.bodies(),
                                    old.withPrivate(),
                                    old.rawSource(),
                                    old.alone()))))
        .bar("body")
        .when(() -> hasEntry() && state().entry().type().equals("target"));
    keys.bind("x", "remove it", () -> onEntry((draft, at) -> draft.remove(List.of(at))))
        .bar("remove")
        .when(this::hasEntry);
    keys.bind("u", "undo", () -> edit(Draft::undo, ""))
        .bar("undo")
        .when(() -> isLoaded() && !state().document().history().isEmpty());
    keys.bind(
            "w",
            "write it from today's source",
            () -> edit(draft -> draft.build(draft.document().maxTokens()), "Wrote"))
        .bar("write")
        .when(this::isLoaded);
  }

  @Override
  public String key() {
    return "3";
  }

  @Override
  public String title() {
    return "Document";
  }

  @Override
  public KeyMap keys() {
    return keys;
  }

  @Override
  public List<Verb> verbs() {
    return List.of(
        new Verb(
            "doc",
            "NAME",
            "switch to another document",
            List::of,
            name -> {
              documents = new Documents(session, name);
              reload();
            }),
        new Verb(
            "output",
            "FILE",
            "write to this file from now on",
            List::of,
            file -> edit(draft -> draft.writeTo(file), "Wrote")));
  }

  @Override
  public void show() {
    if (!watching) {
      watching = true;
      Documents watched = documents;
      jobs.add(
          () ->
              () -> {
                watched.watch(() -> host.post(this::reload));
                return Browsing.hasHistory(session);
              },
          found -> hasHistory = found,
          host::say);
    }
    reload();
  }

  /** Adds an item from another screen. */
  public void add(Decl item) {
    edit(draft -> draft.put(Draft.target(item)), "Added " + item.path() + " to");
  }

  @Override
  public void mouse(Event.Mouse mouse) {
    if (hasEntry()) {
      view.entryAt(mouse.x(), mouse.y())
          .ifPresentOrElse(
              row ->
                  select(
                      mouse.wheel() == 0
                          ? row
                          : state().selected() + Integer.signum(mouse.wheel())),
              () -> view.page.by(mouse.wheel()));
    }
  }

  @Override
  public void draw(Canvas canvas, Rect area) {
    if (state == null) {
      canvas.putCentred(
          area.inset(2, 0),
          List.of(
              failure.isEmpty()
                  ? Line.of("Reading the document…")
                  : Line.of(failure, canvas.theme().style(Tone.BAD))));
    } else {
      view.draw(canvas, area, state, jobs.isBusy());
    }
  }

  /** Renders the document again, once the screen has been shown. */
  public void reload() {
    if (reloadQueued || !watching) {
      return;
    }
    reloadQueued = true;
    jobs.add(
        () -> {
          reloadQueued = false;
          Documents source = documents;
          return () -> source.look(Documents.Status::of).map(DocumentState::of);
        },
        fresh -> {
          state = state == null ? fresh.value() : fresh.value().after(state);
          host.say(Tone.WARN, "", warnings.newIn(fresh));
        },
        error -> {
          state = null;
          failure = error.getMessage() + " (" + error.hint() + ")";
        });
  }

  private void edit(Consumer<Draft> edits, String done) {
    edit(edits, done, host::say);
  }

  /** {@code done} is said before the output's name, unless it is empty. */
  private void edit(Consumer<Draft> edits, String done, Consumer<DrossException> failed) {
    Documents target = documents;
    jobs.add(
        () -> () -> target.edit(Documents.Force.NONE, edits),
        answer -> {
          String text = done.isEmpty() ? "" : done + " " + answer.value().document().output();
          host.say(Tone.GOOD, text, warnings.newIn(answer));
          reload();
        },
        error ->
            failed.accept(
                error.code().equals("foreign_output")
                    ? DrossException.input(
                        error.code(),
                        error.getMessage(),
                        "choose another file with :output FILE on screen 3")
                    : error));
  }

  /** By key, since another process may have moved the entry meanwhile. */
  private void onEntry(ObjIntConsumer<Draft> edits) {
    String key = state().entry().key();
    edit(draft -> edits.accept(draft, draft.indexOf(key)), "");
  }

  /** Letters typed ahead are for the picker, where they would otherwise remove and move entries. */
  private <T> void pick(Supplier<T> load, Function<T, Overlay> picker) {
    Pending pending = new Pending();
    host.open(pending);
    jobs.add(
        () -> load,
        loaded -> {
          host.close(pending);
          pending.replayInto(picker.apply(loaded)).ifPresent(host::open);
        },
        error -> {
          host.close(pending);
          host.say(error);
        });
  }

  private void addItems(List<Decl> items) {
    edit(
        draft ->
            items.forEach(
                item -> draft.put(new Entry.Target(item.path(), RepoPath.ROOT, Entry.View.FULL))),
        "");
  }

  private void addFiles(List<RepoPath> files) {
    edit(
        draft ->
            files.forEach(
                file -> draft.put(draft.file(session.root().resolve(file.value()).toString()))),
        "");
  }

  private void pickHunks(String typed) {
    Additions.Changes which =
        switch (typed.strip()) {
          case "" -> new Additions.Uncommitted();
          case "--staged" -> new Additions.Staged();
          default -> new Additions.Revisions(typed.strip());
        };
    pick(
        () -> {
          ChangeSet changes = documents.look(draft -> Additions.changes(draft, which)).value();
          if (changes.picks().isEmpty()) {
            throw DrossException.input(
                "no_changes", "No changed hunks found in " + changes.revisions(), "");
          }
          return changes;
        },
        changes ->
            Pickers.hunks(
                changes,
                picks ->
                    edit(draft -> draft.addChanges(changes.revisions(), picks, _ -> false), "")));
  }

  private void note(boolean existing) {
    String original = existing && state().entry() instanceof Entry.Note note ? note.text() : "";
    openNote(original, original, hasEntry() ? state().entry().key() : "");
  }

  /**
   * Saves over the note at {@code key} if there is an {@code original}, and else below it. A
   * failure gives the text back.
   */
  private void openNote(String original, String text, String key) {
    host.open(
        new NoteEditor(
            host,
            original,
            text,
            written ->
                edit(
                    draft -> {
                      int at = draft.entries().stream().map(Entry::key).toList().indexOf(key);
                      if (at >= 0
                          && draft.entries().get(at).equals(new Entry.Note(key, original))) {
                        draft.rewrite(at, Optional.of(written), Optional.empty());
                      } else {
                        draft.inject(
                            written, at < 0 ? draft.entries().size() : at + 1, Optional.empty());
                      }
                    },
                    "",
                    error -> {
                      openNote(original, written, key);
                      host.say(error);
                    })));
  }

  private void select(long index) {
    state = state().select(index);
  }

  private boolean isLoaded() {
    return state != null;
  }

  private boolean hasEntry() {
    return state != null && !state.entries().isEmpty();
  }

  private DocumentState state() {
    return requireNonNull(state);
  }
}

package dev.dross.tui.document;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Decl;
import dev.dross.engine.session.Session;
import dev.dross.engine.source.Project;
import dev.dross.skelebuild.Draft;
import dev.dross.skelebuild.Entry;
import dev.dross.skelebuild.session.Browsing;
import dev.dross.skelebuild.session.Neighbours;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Screen;
import dev.dross.tui.screen.Term;
import dev.dross.tui.screen.Verb;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Need;
import dev.dross.tui.widget.PaneSearch;
import dev.dross.tui.widget.Searchable;
import dev.dross.tui.widget.WayBack;
import java.util.List;
import java.util.Optional;

/** Turns keys, clicks and commands into edits of the document. */
public final class DocumentScreen implements Screen {
  private static final List<Term> TERMS =
      List.of(
          Term.heading("The document"),
          new Term(
              "document",
              "A Markdown file of code and notes, to hand to a colleague or a model. Each change here is written to it at once, and {y} copies it."),
          new Term("target", "An item, with its bodies."),
          new Term("outline", "An item with its signatures only. {b} switches between the two."),
          new Term("source", "A file, or some lines of one."),
          new Term("hunk", "Changed lines from git, within the items that they touch."),
          new Term("note", "Your own Markdown."),
          new Term("missing", "An entry whose code is gone, so that it is left out."),
          new Term(
              "tokens", "The size that a language model would see, by the cl100k_base tokenizer."),
          new Term("stale", "The source has changed since the file was written."));

  private final Host host;
  private final Session session;
  private final KeyMap keys = new KeyMap();
  private final WayBack back = new WayBack();
  private final DocumentView view = new DocumentView();
  private final DocumentEdits edits;
  private final AddKeys additions;
  private final PaneSearch search;

  public DocumentScreen(Host host, Project project) {
    this.host = host;
    this.session = new Session(new Assessor(project, Optional.empty()), host.environment());
    this.edits = new DocumentEdits(host, session);
    this.additions = new AddKeys(host, session, edits);
    this.search =
        new PaneSearch(
            () -> edits.isLoaded() ? view.searchable(state(), edits::select) : Searchable.NONE);
    Need loaded = new Need(edits::isLoaded, "the document has not been read yet");
    Need filled = new Need(edits::hasEntry, "the document is empty");
    back.bind(keys);
    additions.bind(keys);
    keys.bind("y", "copy the whole document", this::copy).bar("copy").needs(loaded, filled);
    keys.bind(
            "Y",
            "copy this entry",
            () ->
                host.copy(
                    state().rendering().entries().get(state().selected()).text(), "the entry"))
        .needs(loaded, filled);
    bindEdits(loaded, filled);
    keys.bindEach(
            "Down Up j k g G",
            "select an entry",
            key -> edits.select(state().selected() + (long) view.panes.list.step(key)))
        .when(() -> !view.panes.isOnText())
        .needs(loaded, filled);
    keys.bind("Enter", "edit this note, or go into the Markdown", this::enter)
        .needs(loaded, filled)
        .needs(() -> !view.panes.isOnText(), "you are in the Markdown; {Esc} returns to the list");
    search.bind(keys, back, host::open, edits::hasEntry);
    view.panes.bind(keys, back, filled, search::end);
  }

  private void bindEdits(Need loaded, Need filled) {
    keys.bindEach(
            "J K",
            "move it down, up",
            key ->
                edits.onEntry(
                    (draft, at) ->
                        draft.move(
                            at,
                            Math.clamp(
                                at + (key.equals("J") ? 1L : -1L), 0, draft.entries().size() - 1))))
        .bar("J/K", "move")
        .needs(loaded, filled);
    keys.bind(
            "b",
            "switch its bodies on or off",
            () ->
                edits.onEntry(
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
        .needs(loaded, filled)
        .needs(() -> state().entry().type().equals("target"), "only an item has bodies");
    Need item =
        new Need(
            () -> state().entry() instanceof Entry.Target, "select an item of today's code first");
    keys.bind(
            "<",
            "add the signatures of its callers",
            () -> follow(new Neighbours(true, false, false, 1)))
        .bar("callers")
        .needs(loaded, filled, item);
    keys.bind(
            ">",
            "add the signatures of its callees",
            () -> follow(new Neighbours(false, true, false, 1)))
        .bar("callees")
        .needs(loaded, filled, item);
    keys.bind(
            "t",
            "add the types that its signature names",
            () -> follow(new Neighbours(false, false, true, 1)))
        .bar("types")
        .needs(loaded, filled, item);
    keys.bind("x", "remove it", () -> edits.onEntry((draft, at) -> draft.remove(List.of(at))))
        .bar("remove")
        .needs(loaded, filled);
    keys.bind("u", "undo the last edit of the document", () -> edits.edit(Draft::undo, ""))
        .bar("undo")
        .needs(loaded)
        .needs(() -> !state().document().history().isEmpty(), "there is no edit to undo");
    keys.bind(
            "w",
            "write it from today's source",
            () -> edits.edit(draft -> draft.build(draft.document().maxTokens()), "Wrote"))
        .bar("write")
        .needs(loaded);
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
  public List<Term> terms() {
    return TERMS;
  }

  @Override
  public List<Verb> verbs() {
    return List.of(
        new Verb(
            "doc",
            "NAME",
            "switch to another document",
            () -> Browsing.documents(session),
            edits::switchTo),
        new Verb(
            "budget",
            "TOKENS",
            "fit it into so many tokens; 0 for no limit",
            () -> List.of("0", "2000", "8000", "32000"),
            this::fit),
        new Verb(
            "output",
            "FILE",
            "write to this file from now on",
            () -> Browsing.namesIn(session.root(), ".md"),
            file -> edits.edit(draft -> draft.writeTo(file), "Wrote")));
  }

  @Override
  public void show() {
    edits.follow();
  }

  /** Adds an item from another screen. */
  public void add(Decl item) {
    edits.edit(draft -> draft.put(Draft.target(item)), "Added " + item.path() + " to");
  }

  /** The same, under a note of what {@code scored} holds against it. */
  @Internal
  public void add(Decl item, Assessment scored) {
    edits.edit(draft -> draft.putWithReasons(item, scored), "Added " + item.path() + " to");
  }

  @Override
  public void mouse(Event.Mouse mouse) {
    if (!edits.hasEntry() || !view.panes.isForList(mouse)) {
      return;
    }
    edits.select(
        mouse.wheel() == 0
            ? view.panes.rowAt(mouse)
            : state().selected() + Integer.signum(mouse.wheel()));
    if (mouse.action() == Event.Action.DOUBLE_CLICK) {
      enter();
    }
  }

  @Override
  public void draw(Canvas canvas, Rect area) {
    if (edits.isLoaded()) {
      view.draw(canvas, area, state(), edits.jobs.isBusy(), host::spell);
      search.draw(canvas);
    } else {
      canvas.putCentred(
          area.inset(2, 0),
          List.of(
              edits.failure().isEmpty()
                  ? Line.of("Reading the document…")
                  : Line.of(edits.failure(), canvas.theme().style(Tone.BAD))));
    }
  }

  /** Renders the document again, once the screen has been shown. */
  public void reload() {
    edits.reload();
  }

  private void enter() {
    if (state().entry() instanceof Entry.Note) {
      additions.note(true);
    } else {
      search.end();
      view.panes.enterText();
    }
  }

  private void follow(Neighbours around) {
    Entry.Target item = (Entry.Target) state().entry();
    edits.edit(
        draft -> {
          if (around.addTo(draft, item.key(), item.folder()).isEmpty()) {
            throw DrossException.input(
                "nothing_to_add", "there is nothing more of that kind around " + item.key(), "");
          }
        },
        "");
  }

  private void fit(String tokens) {
    if (!tokens.matches("\\d{1,9}")) {
      throw DrossException.input(
          "usage", "`" + tokens + "` is no number of tokens", ":budget 8000");
    }
    edits.edit(draft -> draft.buildWithin(Integer.parseInt(tokens)), "Wrote");
  }

  private void copy() {
    host.copy(
        state().rendering().markdown(),
        "the document, "
            + Words.count(state().tokens(), "token")
            + ". It is also in "
            + state().document().output());
  }

  private DocumentState state() {
    return edits.state();
  }
}

package dev.dross.tui.explore;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.tui.explore.compiler.CompilerPanes;
import dev.dross.tui.explore.split.Splits;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.screen.Screen;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.screen.Verb;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.Sheet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns keys, clicks and commands into changes of the Explore screen's state. */
public final class ExploreScreen implements Screen {
  private static final String ARROWS = "Left Down Up Right h j k l";

  private final Host host;
  private final Analysis analysis;
  private final Consumer<Decl> addToDocument;
  private final Consumer<List<Decl>> stage;
  private final KeyMap keys = new KeyMap();
  private final CompilerPanes compiler;
  private final Splits splits;
  private final ExploreView view;
  private final SearchPrompt search = new SearchPrompt(this::state);
  private @Nullable ExploreState state;
  private @Nullable Sources sources;

  private final Marker marker;
  private final DismissPrompt dismissal;

  public ExploreScreen(
      Host host,
      Analysis analysis,
      GateOptions gates,
      Consumer<Decl> addToDocument,
      Consumer<List<Decl>> stage) {
    this(
        host, analysis, gates, addToDocument, stage, new Proposals(host, analysis, gates), _ -> {});
  }

  /** {@code review} opens one of the {@code proposals} in Review. */
  @Internal
  public ExploreScreen(
      Host host,
      Analysis analysis,
      GateOptions gates,
      Consumer<Decl> addToDocument,
      Consumer<List<Decl>> stage,
      Proposals proposals,
      Consumer<Candidate> review) {
    this.stage = stage;
    this.addToDocument = addToDocument;
    this.host = host;
    this.analysis = analysis;
    this.marker = new Marker(host, analysis, gates, marks -> state().mark(marks));
    this.dismissal = new DismissPrompt(host, analysis);
    this.compiler = new CompilerPanes(host, analysis, gates);
    SourceView source = new SourceView();
    this.splits = new Splits(host, proposals, review, this::function, source);
    this.view = new ExploreView(compiler, splits, source);
    analysis.onChange(this::update);
    bindMoves();
    splits.bind(keys);
    compiler.bind(keys, this::hasSelection);
    bindViews();
    new HistoryKeys(host, analysis, () -> Optional.ofNullable(state)).bind(keys);
  }

  @Override
  public String key() {
    return "1";
  }

  @Override
  public String title() {
    return "Explore";
  }

  @Override
  public KeyMap keys() {
    return keys;
  }

  @Override
  public List<Verb> verbs() {
    if (state == null) {
      return List.of();
    }
    List<Column> columns = List.of(Column.values());
    return List.of(
        new Verb(
            "goto",
            "ITEM",
            "select a hotspot by its path",
            () -> state().assessment().hotspots().stream().map(Hotspot::path).distinct().toList(),
            this::goTo),
        new Verb("search", "REGEX", "search paths and files", List::of, search::accept),
        new Verb(
            "dimension",
            "NAME",
            "show one dimension, or all",
            () ->
                Stream.concat(
                        Stream.of("all"),
                        state().scores().stream().map(score -> score.dimension().label()))
                    .toList(),
            name ->
                state()
                    .show(
                        name.equals("all")
                            ? Optional.empty()
                            : Optional.of(Dimension.named(name)))),
        new Verb(
            "sort",
            "COLUMN",
            "show the table in this order",
            () -> columns.stream().map(Column::label).toList(),
            name -> {
              state().sortBy(Verb.choose(name, columns, Column::label));
              state().showsTable = true;
            }),
        Verb.of("rescore", "score again", analysis::rescore));
  }

  @Override
  public void leave() {
    marker.clippy.leave();
    compiler.leave();
    splits.proposals().leave();
  }

  @Override
  public void mouse(Event.Mouse mouse) {
    if (state == null) {
      return;
    }
    if (mouse.wheel() == 0) {
      view.legendAt(mouse.x(), mouse.y())
          .ifPresent(
              clicked ->
                  state()
                      .show(
                          state().dimension().equals(Optional.of(clicked))
                              ? Optional.empty()
                              : Optional.of(clicked)));
    }
    view.paneAt(mouse.x(), mouse.y())
        .filter(_ -> hasSelection())
        .ifPresent(
            pane -> {
              if (mouse.wheel() == 0) {
                click(pane, mouse);
              } else if (pane != ExploreState.Focus.GRAPH) {
                view.scroll(pane, scroll -> scroll.by(mouse.wheel()));
              } else if (state().showsTable) {
                state().moveInTable(mouse.wheel());
              } else {
                moveInGraph(mouse.wheel() > 0 ? "Down" : "Up");
              }
            });
  }

  @Override
  public void draw(Canvas canvas, Rect area) {
    if (state == null || sources == null) {
      analysis.drawProgress(canvas, area);
    } else {
      view.draw(canvas, area, state, sources, marker.clippy.isRunning());
    }
  }

  private void bindMoves() {
    keys.bindEach(ARROWS, "select a frame; so does a click", this::moveInGraph)
        .bar("←↓↑→", "move")
        .when(this::isInGraph);
    keys.bindEach(
            "Down Up j k " + Scroll.PAGE_KEYS,
            "select an item",
            key -> state().moveInTable(view.table.scroll.step(key)))
        .bar("↓↑", "move")
        .when(this::isInTable);
    keys.bindEach(
            "Left Right h l",
            "sort by another column",
            key ->
                state()
                    .sortBy(
                        Column.values()[
                            Math.floorMod(
                                state().sorting().ordinal() + direction(key),
                                Column.values().length)]))
        .bar("←→", "sort")
        .when(this::isInTable);
    keys.bind("R", "reverse the order", () -> state().sortBy(state().sorting()))
        .when(this::isInTable);
    keys.bindEach(ARROWS, "scroll the pane", this::scroll)
        .bar("←↓↑→", "scroll")
        .when(() -> hasSelection() && state().focus != ExploreState.Focus.GRAPH);
    keys.bind("Enter", "zoom in; so does a double click", () -> state().selection().zoomIn())
        .bar("zoom")
        .when(this::isInGraph);
    keys.bind("Enter", "show it in the graph", () -> state().showsTable = false)
        .when(this::isInTable);
    keys.bind("Backspace", "zoom out one level", () -> state().selection().zoomOut())
        .when(() -> isInGraph() && state().selection().zoomDepth() > 0 && !compiler.canReturn());
    keys.bind("Esc", "reset the zoom and the search, then the dimension", () -> state().reset())
        .bar("reset")
        .when(
            () ->
                state != null
                    && !splits.proposals().isRunning()
                    && (state.selection().zoomDepth() > 0
                        || state.search().isOn()
                        || state.dimension().isPresent()
                        || state.focus != ExploreState.Focus.GRAPH));
    keys.bindEach(
            "Tab Shift-Tab",
            "change pane",
            key ->
                state().focus =
                    ExploreState.Focus.values()[
                        Math.floorMod(
                            state().focus.ordinal() + direction(key),
                            ExploreState.Focus.values().length)])
        .when(this::hasSelection);
    keys.bindEach(Scroll.PAGE_KEYS, "scroll by a page, to the start, to the end", this::scroll)
        .when(() -> hasSelection() && !isInTable());
  }

  private void bindViews() {
    Prompt prompt = new Prompt("/", search);
    keys.bindEach("n N", "next match, previous match", key -> state().nextMatch(direction(key)))
        .bar("next")
        .when(() -> hasSelection() && !state().search().matches().isEmpty());
    keys.bind("/", "search paths and files by regex", () -> host.open(prompt.blank()))
        .bar("search")
        .when(this::hasSelection);
    keys.bind("t", "table of items", this::switchTable)
        .bar("table")
        .when(() -> hasSelection() && !state().showsTable);
    keys.bind("t", "back to the flamegraph", this::switchTable)
        .bar("graph")
        .when(() -> hasSelection() && state().showsTable);
    keys.bind("e", "open your editor here, then score again", this::edit)
        .bar("edit")
        .when(this::hasSelection);
    keys.bind(
            "s",
            "stage the fixes under this frame",
            () -> stage.accept(state().fixable().stream().map(Hotspot::decl).toList()))
        .bar("stage")
        .when(() -> hasSelection() && !state().fixable().isEmpty());
    keys.bind(
            "a",
            "add this item to the document",
            () -> addToDocument.accept(requireNonNull(state().selection().frame().decl())))
        .bar("add")
        .when(() -> hasSelection() && state().selection().frame().decl() != null);
    keys.bind("x", "dismiss this, with a comment that says why", () -> dismissal.open(state()))
        .bar("dismiss")
        .when(() -> hasSelection() && state().isOnItem() && !state().showsFindings());
    keys.bind("f", "back to the loss", () -> state().switchFindings())
        .bar("loss")
        .when(() -> state != null && state.showsFindings());
    keys.bind("f", "show the findings instead, by category", () -> state().switchFindings())
        .bar("findings")
        .when(() -> state != null && !state.showsFindings());
    keys.bind("C", "stop Clippy", marker.clippy::cancel).when(marker.clippy::isRunning);
    keys.bind("C", "run Clippy and add its findings; it compiles", marker::runClippy)
        .bar("clippy")
        .when(() -> state != null && !marker.clippy.isRunning());
    keys.bind("d", "one dimension at a time", () -> state().nextDimension())
        .bar("dimension")
        .when(
            () ->
                state != null
                    && !state.showsFindings()
                    && !state.assessment().hotspots().isEmpty());
    keys.bind("o", "root the graph at dimensions, or at modules", () -> state().switchRooting())
        .bar("root")
        .when(() -> hasSelection() && !state().showsTable);
    keys.bind("y", "copy file:line", () -> host.copy(state().hotspot().location()))
        .bar("copy")
        .when(this::hasSelection);
    keys.bind("r", "score again", analysis::rescore).when(() -> state != null);
    keys.bind(
            "w",
            "list the warnings",
            () ->
                host.open(
                    new Sheet(
                        "Warnings", _ -> analysis.warnings().stream().map(Line::of).toList())))
        .when(() -> !analysis.warnings().isEmpty());
  }

  private void update(Assessment assessment) {
    sources = new Sources(host, assessment.workspace().tree());
    if (state == null) {
      state = new ExploreState(analysis.project().title(), assessment);
    } else {
      state.update(assessment);
    }
    state.warnings = analysis.warnings().size();
    marker.refresh();
    compiler.refresh();
    splits.refresh();
  }

  private void click(ExploreState.Focus pane, Event.Mouse mouse) {
    state().focus = pane;
    if (isInTable()) {
      view.table.click(mouse.x(), mouse.y(), state());
    } else if (isInGraph() && mouse.action() == Event.Action.DOUBLE_CLICK) {
      // The first click selected it, and may have moved narrow frames.
      state().selection().zoomIn();
    } else if (isInGraph()) {
      view.flame.at(mouse.x(), mouse.y(), state()).ifPresent(state().selection()::select);
    }
  }

  private void moveInGraph(String key) {
    switch (key) {
      case "Up", "k" -> state().selection().up();
      case "Down", "j" -> state().selection().down();
      default -> state().selection().sideways(direction(key));
    }
  }

  private void scroll(String key) {
    if (Set.of("Left", "Right", "h", "l").contains(key)) {
      view.shift(8 * direction(key));
    } else {
      view.scroll(state().focus, scroll -> scroll.press(key));
    }
  }

  private void switchTable() {
    state().showsTable = !state().showsTable;
    state().focus = ExploreState.Focus.GRAPH;
    state().selection().select(state().hotspot());
  }

  private void goTo(String path) {
    List<Hotspot> all = state().assessment().hotspots();
    Hotspot found =
        all.stream()
            .filter(hotspot -> hotspot.path().equals(path))
            .findFirst()
            .or(() -> all.stream().filter(hotspot -> hotspot.path().contains(path)).findFirst())
            .orElseThrow(
                () ->
                    DrossException.input("usage", "no hotspot has `" + path + "` in its path", ""));
    if (state().dimension().filter(only -> only != found.dimension()).isPresent()) {
      state().show(Optional.empty());
    }
    state().selection().select(found);
  }

  private void edit() {
    Hotspot hotspot = state().hotspot();
    if (host.edit(analysis.project().root().resolve(hotspot.file().value()), hotspot.line())) {
      analysis.rescore();
    } else {
      // An editor that failed may still have saved, and its message must stay.
      analysis.score((_, _) -> {});
    }
  }

  private static int direction(String key) {
    return Set.of("Left", "h", "N", "Shift-Tab").contains(key) ? -1 : 1;
  }

  private Optional<Decl> function() {
    return hasSelection() && !compiler.isOn() ? state().function() : Optional.empty();
  }

  private boolean hasSelection() {
    return state != null && state.hasHotspots();
  }

  private boolean isInGraph() {
    return hasSelection() && state().focus == ExploreState.Focus.GRAPH && !state().showsTable;
  }

  private boolean isInTable() {
    return hasSelection() && state().focus == ExploreState.Focus.GRAPH && state().showsTable;
  }

  private ExploreState state() {
    return requireNonNull(state);
  }
}

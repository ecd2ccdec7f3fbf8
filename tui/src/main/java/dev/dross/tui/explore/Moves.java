package dev.dross.tui.explore;

import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.tui.explore.compiler.CompilerPanes;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Host;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.PaneSearch;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.WayBack;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys and clicks that move through the graph, the table and the panes. */
record Moves(
    Host host, Explored shown, ExploreView view, CompilerPanes compiler, PaneSearch paneSearch) {
  void bindArrows(KeyMap keys) {
    keys.bindEach(Scroll.ARROWS, "select a frame; so does a click", this::moveInGraph)
        .bar("←↓↑→", "move")
        .when(shown::isInGraph)
        .needs(shown.scored, shown.listed);
    keys.bindEach(
            "Down Up j k " + Scroll.PAGE_KEYS,
            "select a row of the table",
            key -> moveInTable(view.table.scroll.step(key)))
        .bar("↓↑", "move")
        .when(shown::isInTable);
    keys.bindEach("Left Right h l", "sort the table by another column", this::sortByNeighbour)
        .bar("←→", "sort")
        .when(shown::isInTable);
    keys.bindEach(Scroll.ARROWS, "scroll the source or the reasons, also sideways", this::scroll)
        .bar("←↓↑→", "scroll")
        .when(shown::isInPane);
    keys.bind("Enter", "zoom in; so does a double click", () -> state().selection().zoomIn())
        .bar("zoom")
        .when(shown::isInGraph)
        .needs(shown.scored, shown.listed);
    keys.bind("Enter", "show this row in the graph", this::switchTable)
        .bar("show")
        .when(shown::isInTable)
        .needs(shown.selected);
    keys.bind("Enter", "go to the item that is selected in the reasons", this::followLink)
        .bar("go to")
        .when(shown::isInPane)
        .needs(
            () -> isInReasons() && view.reasons.inHand().isPresent(),
            "this pane lists no item to go to");
  }

  void bindPanes(KeyMap keys, WayBack back) {
    keys.bind("t", "switch between the graph and a table of items", this::switchTable)
        .barSaying(() -> state().showsTable ? "graph" : "table")
        .needs(shown.scored, shown.listed);
    keys.bind(
            "R",
            "reverse the order of the table",
            () -> state().table.sortBy(state().table.sorting()))
        .needs(shown::isInTable, "it belongs to the table, which {t} opens");
    keys.bind("Backspace", "zoom out one level", () -> state().selection().zoomOut())
        .when(() -> !compiler.canReturn())
        .needs(this::isZoomed, "the graph is not zoomed in");
    keys.bindEach(
            "Tab Shift-Tab",
            "change pane",
            key ->
                focus(
                    ExploreState.Focus.values()[
                        Math.floorMod(
                            state().focus.ordinal() + Explored.direction(key),
                            ExploreState.Focus.values().length)]))
        .bar("pane")
        .needs(shown.scored, shown.selected);
    keys.bind(
            "+", "maximise this pane, or restore it", () -> state().maximised = !state().maximised)
        .needs(shown.scored, shown.listed);
    keys.bindEach(Scroll.PAGE_KEYS, "scroll by a page, to the start, to the end", this::scroll)
        .when(() -> !shown.isInTable())
        .needs(shown.scored, shown.selected);
    back.add(
        "graph",
        () -> shown.is(state -> state.showsTable && state.hasHotspots()),
        this::switchTable);
    back.add("zoom out", this::isZoomed, () -> state().selection().resetZoom());
    back.add("leave pane", shown::isInPane, () -> focus(ExploreState.Focus.GRAPH));
    back.add("restore", () -> shown.is(state -> state.maximised), () -> state().maximised = false);
  }

  void mouse(ExploreState.Focus pane, Event.Mouse mouse) {
    if (mouse.wheel() == 0) {
      click(pane, mouse);
    } else if (pane != ExploreState.Focus.GRAPH) {
      view.scroll(pane, scroll -> scroll.by(mouse.wheel()));
    } else if (state().showsTable) {
      moveInTable(mouse.wheel());
    } else {
      moveInGraph(mouse.wheel() > 0 ? "Down" : "Up");
    }
  }

  /** Selects the worst of what is held against an item, or else against what it holds. */
  void goTo(Decl item) {
    List<Hotspot> all =
        Stream.concat(
                state().selection().root().hotspots().stream(),
                state().assessment().hotspots().stream())
            .toList();
    Optional<Hotspot> worst =
        all.stream()
            .filter(hotspot -> hotspot.decl().equals(item))
            .findFirst()
            .or(() -> all.stream().filter(hotspot -> hotspot.decl().isWithin(item)).findFirst());
    if (worst.isEmpty()) {
      host.say(Tone.TEXT, item.path() + " has no loss, so it has no frame");
      return;
    }
    state().reveal(worst.get());
    state().maximised = false;
    focus(ExploreState.Focus.GRAPH);
  }

  private void click(ExploreState.Focus pane, Event.Mouse mouse) {
    focus(pane);
    boolean enters = mouse.action() == Event.Action.DOUBLE_CLICK;
    if (isInReasons() && view.reasons.click(mouse.x(), mouse.y())) {
      followLink();
    } else if (shown.isInTable() && enters && view.table.isOverRows(mouse.x(), mouse.y())) {
      switchTable();
    } else if (shown.isInTable()) {
      view.table.click(mouse.x(), mouse.y(), state());
    } else if (shown.isInGraph() && enters) {
      // The first click selected it, and may have moved narrow frames.
      state().selection().zoomIn();
    } else if (shown.isInGraph()) {
      view.flame.at(mouse.x(), mouse.y(), state()).ifPresent(state().selection()::select);
    }
  }

  private void followLink() {
    view.reasons.inHand().ifPresent(this::goTo);
  }

  private void focus(ExploreState.Focus pane) {
    if (pane != state().focus) {
      paneSearch.end();
      state().focus = pane;
    }
  }

  private void moveInGraph(String key) {
    switch (key) {
      case "Up", "k" -> state().selection().up();
      case "Down", "j" -> state().selection().down();
      default -> state().selection().sideways(Explored.direction(key));
    }
  }

  private void moveInTable(long step) {
    state().table.select(state().table.selected() + step);
  }

  private void sortByNeighbour(String key) {
    List<Column> columns = state().table.columns();
    state()
        .table
        .sortBy(
            columns.get(
                Math.floorMod(
                    columns.indexOf(state().table.sorting()) + Explored.direction(key),
                    columns.size())));
  }

  private void scroll(String key) {
    if (isInReasons()) {
      view.reasons.press(key);
    } else {
      view.scroll(state().focus, scroll -> scroll.press(key));
    }
  }

  private void switchTable() {
    state().showsTable = !state().showsTable;
    focus(ExploreState.Focus.GRAPH);
    state().reveal(state().hotspot());
    if (state().showsTable && state().baseline().isPresent()) {
      state().table.select(0);
    }
  }

  private boolean isInReasons() {
    return shown.isInPane() && state().focus == ExploreState.Focus.REASONS && !compiler.isOn();
  }

  private boolean isZoomed() {
    return shown.is(state -> !state.showsTable && state.selection().zoomDepth() > 0);
  }

  private ExploreState state() {
    return shown.state();
  }
}

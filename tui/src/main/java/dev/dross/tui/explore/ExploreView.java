package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Charge;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ItemLoss;
import dev.dross.engine.model.Decl;
import dev.dross.tui.explore.compiler.CompilerPanes;
import dev.dross.tui.explore.split.SplitText;
import dev.dross.tui.explore.split.Splits;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.Searchable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Lays the Explore screen out, and remembers where each pane went, for the mouse. */
final class ExploreView {
  private static final int SIDE_BY_SIDE = 100;

  /** In fewer rows the source and the reasons take turns. */
  private static final int ROWS_FOR_BOTH = 8;

  final FlameView flame = new FlameView();
  final TableView table = new TableView();
  private final SourceView source;
  private final SourceView twin = new SourceView();
  final ReasonsPane reasons = new ReasonsPane();
  private final Map<ExploreState.Focus, Rect> panes = new EnumMap<>(ExploreState.Focus.class);
  private final Legend legend = new Legend();
  private String shown = "";
  private String explained = "";
  private Optional<Charge.Copied> compared = Optional.empty();

  private final CompilerPanes compiler;

  private final Splits splits;
  private final UnaryOperator<String> spell;

  ExploreView(
      CompilerPanes compiler, Splits splits, SourceView source, UnaryOperator<String> spell) {
    this.spell = spell;
    this.splits = splits;
    this.source = source;
    this.compiler = compiler;
  }

  void draw(Canvas canvas, Rect area, ExploreState state, Sources sources) {
    legend.draw(canvas, area.top(1), state, spell);
    Rect body = area.dropTop(1);
    panes.clear();
    if (!state.hasHotspots()) {
      drawClean(canvas, body, state);
      return;
    }
    Rect graph = body.top(graphRows(state, body.height()));
    Rect below = body.dropTop(graph.height());
    panes.put(ExploreState.Focus.GRAPH, graph);
    if (state.showsTable) {
      table.draw(canvas, graph, state);
    } else {
      flame.shrinkage.follow(
          state.selection().root(),
          state.assessment(),
          state.plain(),
          // Beside a comparison, a forecast would be read as its result.
          state.showsFindings() || state.baseline().isPresent()
              ? List.of()
              : splits.proposals().current());
      flame.draw(canvas, graph, state);
    }
    follow(state);
    Optional<TableRow> gone = state.table.gone();
    if (gone.isPresent()) {
      drawGone(canvas, below, gone.get().item(), state.baseline().orElseThrow().revision());
    } else if (compiler.isOn()) {
      panes.put(ExploreState.Focus.SOURCE, below);
      compiler.draw(canvas, below, state.hotspot().decl(), state.focus != ExploreState.Focus.GRAPH);
    } else {
      drawDetails(canvas, below, state, sources);
    }
    state.selection().neighbours().forEach(frame -> sources.prefetch(frame.worst().file()));
  }

  private int graphRows(ExploreState state, int height) {
    if (state.maximised) {
      return state.focus == ExploreState.Focus.GRAPH && !splits.isChoosing() ? height : 0;
    }
    return state.showsTable
        ? height * 9 / 20
        : Math.min(state.selection().root().height() + 1, height * 9 / 20);
  }

  private static void drawGone(Canvas canvas, Rect area, ItemLoss item, String revision) {
    Rect inside = Pane.draw(canvas, area, item.decl().path(), false).inset(1, 0);
    List<Line> lines = new ArrayList<>();
    lines.add(
        Line.of(
            "✓ It is mended, renamed or deleted. In " + revision + " it had:",
            canvas.theme().style(Tone.GOOD).bold()));
    item.hotspots()
        .forEach(
            old ->
                lines.addAll(
                    Line.of("■ " + old.label() + "  ", canvas.theme().style(old.dimension()))
                        .add(old.detail())
                        .wrap(inside.width())));
    canvas.put(inside, lines);
  }

  /** Scrolls the selection's source to a line, unless that is 0. */
  void startAt(ExploreState state, int line) {
    follow(state);
    if (line > 0) {
      source.startAt(line);
    }
  }

  /** The rows of a pane other than the graph. */
  Searchable rowsOf(ExploreState.Focus pane) {
    return compiler.isOn()
        ? compiler.rows()
        : pane == ExploreState.Focus.REASONS ? reasons.rows : source.rows;
  }

  Optional<ExploreState.Focus> paneAt(int x, int y) {
    return hit(panes, x, y);
  }

  Optional<Dimension> legendAt(int x, int y) {
    return hit(legend.places, x, y);
  }

  /** Scrolls the reasons, or else the source and its twin together. */
  void scroll(ExploreState.Focus pane, Consumer<Scroll> move) {
    if (compiler.isOn()) {
      move.accept(compiler.scroll());
      return;
    }
    (pane == ExploreState.Focus.REASONS
            ? List.of(reasons.scroll)
            : List.of(source.scroll, twin.scroll))
        .forEach(move);
  }

  private void follow(ExploreState state) {
    Hotspot hotspot = state.hotspot();
    // By name, so that a save elsewhere does not scroll the source back.
    String name = hotspot.location() + hotspot.path() + hotspot.label();
    if (!name.equals(shown)) {
      shown = name;
      source.jumpTo(
          hotspot.decl(),
          hotspot.charge().marks(),
          state.showsFindings() || hotspot.dimension() == Dimension.LINT_DEBT);
      copyIn(hotspot)
          .ifPresent(
              copy -> {
                source.jumpTo(copy.own());
                twin.jumpTo(copy.twin());
              });
    }
    if (!explained.equals(state.selection().frame().key())) {
      explained = state.selection().frame().key();
      reasons.reset();
    }
  }

  private void drawDetails(Canvas canvas, Rect area, ExploreState state, Sources sources) {
    Hotspot hotspot = state.hotspot();
    source.regions = splits.regions();
    Optional<Charge.Copied> copied =
        state.isOnItem() && source.regions.isEmpty() ? copyIn(hotspot) : Optional.empty();
    Optional<Decl> copy = copied.map(pair -> pair.twin().decl());
    markDifferences(copied, sources);
    int side = Math.clamp(area.width() / 3, 38, 60);
    boolean beside =
        !state.maximised
            && area.width() >= (copy.isPresent() ? 2 * SIDE_BY_SIDE - 20 : SIDE_BY_SIDE);
    boolean roomy = beside || state.maximised;
    Reasons text =
        new Reasons(
            state, canvas.theme(), (beside ? side : area.width()) - 4, spell, reasons::link);
    List<Line> lines =
        withSplit(
            text.lines(roomy), new SplitText(canvas.theme(), text.width(), roomy, spell), state);
    int strip = stripRows(state, lines.size() + 2, area.height());
    Rect why = beside ? area.right(side) : area.top(strip);
    Rect code = beside ? area.dropRight(side) : area.dropTop(strip);
    panes.put(ExploreState.Focus.REASONS, why);
    panes.put(ExploreState.Focus.SOURCE, code);
    reasons.draw(canvas, why, text.title(), state.focus == ExploreState.Focus.REASONS, lines);
    boolean focused = state.focus == ExploreState.Focus.SOURCE || splits.isChoosing();
    Rect own = copy.isPresent() ? code.left(code.width() / 2) : code;
    source.draw(
        canvas,
        own,
        hotspot.decl(),
        state.reasons(),
        state.marks(),
        sources,
        state.isOnItem() ? "" : "worst: ",
        focused);
    if (state.kept.contains(hotspot.file())) {
      canvas.putRight(
          own.top(1).dropRight(2),
          Line.of(
              " does not parse; shown as last scored ", canvas.theme().style(Tone.WARN).bold()));
    }
    copy.ifPresent(
        decl ->
            twin.draw(
                canvas,
                code.dropLeft(own.width()),
                decl,
                state.against(decl).stream()
                    .filter(other -> other.dimension() == Dimension.DUPLICATION)
                    .toList(),
                state.marks(),
                sources,
                "twin: ",
                focused));
  }

  /** The rows of the reasons where they lie above the source. */
  private int stripRows(ExploreState state, int wanted, int height) {
    boolean hasKeys = state.focus == ExploreState.Focus.REASONS;
    if (splits.isChoosing() || state.maximised || height < ROWS_FOR_BOTH) {
      return hasKeys && !splits.isChoosing() ? height : 0;
    }
    return Math.min(wanted, Math.max(3, hasKeys ? height - 3 : Math.min(6, height * 2 / 5 + 1)));
  }

  /** What came of a split goes before the reasons, and the offer of one after them. */
  private List<Line> withSplit(List<Line> why, SplitText text, ExploreState state) {
    List<Line> lines = new ArrayList<>(splits.outcome(text, state.plain().composite()));
    if (!lines.isEmpty() && text.roomy()) {
      lines.add(new Line());
    }
    lines.addAll(why);
    List<Line> offer = splits.offer(text);
    if (!offer.isEmpty() && state.reasons().stream().anyMatch(ExploreView::isTangle)) {
      lines.add(new Line());
      lines.addAll(offer);
    }
    return lines;
  }

  private static boolean isTangle(Hotspot hotspot) {
    return hotspot.dimension() == Dimension.BLOAT || hotspot.dimension() == Dimension.COMPLEXITY;
  }

  private void drawClean(Canvas canvas, Rect area, ExploreState state) {
    Theme theme = canvas.theme();
    String what =
        state
            .dimension()
            .map(dimension -> "No " + dimension.label() + " hotspots")
            .orElse(state.showsFindings() ? "No findings" : "No hotspots");
    canvas.putCentred(
        area,
        List.of(
            Line.of("✓ " + what, theme.style(Tone.GOOD).bold()),
            new Line(),
            Line.of(
                state.showsFindings()
                    ? spell.apply("{C} runs Clippy, and adds what it finds.")
                    : "Nothing is over a limit in "
                        + Words.count(Math.round(state.assessment().codeLines()), "line")
                        + " of production code.",
                theme.style(Tone.MUTED))));
  }

  /** Compares once for each pair, as soon as both files are read. */
  private void markDifferences(Optional<Charge.Copied> copied, Sources sources) {
    if (copied.isPresent() && copied.equals(compared)) {
      return;
    }
    Optional<Differences> found =
        copied.flatMap(
            pair ->
                sources
                    .get(pair.own().decl().file().path())
                    .flatMap(
                        own ->
                            sources
                                .get(pair.twin().decl().file().path())
                                .map(
                                    other ->
                                        Differences.between(own, pair.own(), other, pair.twin()))));
    compared = found.isPresent() ? copied : Optional.empty();
    source.differences = found.orElse(Differences.NONE).own();
    twin.differences = found.orElse(Differences.NONE).twin();
  }

  private static Optional<Charge.Copied> copyIn(Hotspot hotspot) {
    return Optional.ofNullable(hotspot.charge().copied());
  }

  private static <T> Optional<T> hit(Map<T, Rect> areas, int x, int y) {
    return areas.entrySet().stream()
        .filter(entry -> entry.getValue().contains(x, y))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}

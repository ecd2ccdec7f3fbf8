package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Lays the Explore screen out, and remembers where each pane went, for the mouse. */
final class ExploreView {
  private static final int SIDE_BY_SIDE = 100;

  final FlameView flame = new FlameView();
  final TableView table = new TableView();
  private final SourceView source = new SourceView();
  private final SourceView twin = new SourceView();
  private final Scroll reasons = new Scroll();
  private final Map<ExploreState.Focus, Rect> panes = new EnumMap<>(ExploreState.Focus.class);
  private final Map<Dimension, Rect> legend = new EnumMap<>(Dimension.class);
  private String shown = "";
  private String explained = "";

  void draw(Canvas canvas, Rect area, ExploreState state, Sources sources) {
    drawLegend(canvas, area.top(1), state);
    Rect body = area.dropTop(1);
    panes.clear();
    if (!state.hasHotspots()) {
      drawClean(canvas, body, state);
      return;
    }
    int rows =
        state.showsTable
            ? body.height() * 9 / 20
            : Math.min(state.selection().root().height() + 1, body.height() * 9 / 20);
    panes.put(ExploreState.Focus.GRAPH, body.top(rows));
    if (state.showsTable) {
      table.draw(canvas, body.top(rows), state);
    } else {
      flame.draw(canvas, body.top(rows), state);
    }
    follow(state);
    drawDetails(canvas, body.dropTop(rows), state, sources);
  }

  Optional<ExploreState.Focus> paneAt(int x, int y) {
    return hit(panes, x, y);
  }

  Optional<Dimension> legendAt(int x, int y) {
    return hit(legend, x, y);
  }

  /** Scrolls the reasons, or else the source and its twin together. */
  void scroll(ExploreState.Focus pane, Consumer<Scroll> move) {
    (pane == ExploreState.Focus.REASONS ? List.of(reasons) : List.of(source.scroll, twin.scroll))
        .forEach(move);
  }

  void shift(int columns) {
    source.shift(columns);
    twin.shift(columns);
  }

  private void follow(ExploreState state) {
    Hotspot hotspot = state.hotspot();
    // By name, so that a save elsewhere does not scroll the source back.
    String name = hotspot.location() + hotspot.path() + hotspot.dimension();
    if (!name.equals(shown)) {
      shown = name;
      source.jumpTo(hotspot.decl(), hotspot.charge().marks());
      twinOf(hotspot).ifPresent(decl -> twin.jumpTo(decl, List.of()));
    }
    if (!explained.equals(state.selection().frame().key())) {
      explained = state.selection().frame().key();
      reasons.reset(0);
    }
  }

  private void drawDetails(Canvas canvas, Rect area, ExploreState state, Sources sources) {
    Hotspot hotspot = state.hotspot();
    Optional<Decl> copy = state.isOnItem() ? twinOf(hotspot) : Optional.empty();
    int side = Math.clamp(area.width() / 3, 38, 60);
    boolean beside = area.width() >= (copy.isPresent() ? 2 * SIDE_BY_SIDE - 20 : SIDE_BY_SIDE);
    Reasons text = new Reasons(state, canvas.theme(), (beside ? side : area.width()) - 4);
    List<Line> lines = text.lines(beside);
    int strip =
        Math.min(
            lines.size() + 2,
            Math.max(
                3,
                state.focus == ExploreState.Focus.REASONS
                    ? area.height() - 3
                    : Math.min(6, area.height() * 2 / 5 + 1)));
    Rect why = beside ? area.right(side) : area.top(strip);
    Rect code = beside ? area.dropRight(side) : area.dropTop(strip);
    panes.put(ExploreState.Focus.REASONS, why);
    panes.put(ExploreState.Focus.SOURCE, code);
    Pane.lines(
        canvas, why, text.title(), state.focus == ExploreState.Focus.REASONS, lines, reasons);
    boolean focused = state.focus == ExploreState.Focus.SOURCE;
    Rect own = copy.isPresent() ? code.left(code.width() / 2) : code;
    source.draw(
        canvas,
        own,
        hotspot.decl(),
        state.reasons(),
        sources,
        state.isOnItem() ? "" : "worst: ",
        focused);
    copy.ifPresent(
        decl ->
            twin.draw(
                canvas,
                code.dropLeft(own.width()),
                decl,
                state.assessment().hotspots().stream()
                    .filter(
                        other ->
                            other.decl().equals(decl) && other.dimension() == Dimension.DUPLICATION)
                    .toList(),
                sources,
                "twin: ",
                focused));
  }

  private void drawLegend(Canvas canvas, Rect row, ExploreState state) {
    Theme theme = canvas.theme();
    Line status = status(state, theme);
    if (state.baseline().isPresent()) {
      legend.clear();
      canvas.put(row.dropRight(status.width()), comparison(state.baseline().get(), state, theme));
      canvas.putRight(row, status);
      return;
    }
    List<Assessment.Score> scores = state.scores();
    int room = row.width() - status.width();
    int detailed = scores.size();
    // Where the row is short, the smallest shares go first, and the names last.
    while (detailed > 0
        && entries(state, theme, detailed).stream().mapToInt(Line::width).sum() > room) {
      detailed--;
    }
    List<Line> entries = entries(state, theme, detailed);
    Line line = new Line();
    legend.clear();
    for (int at = 0; at < entries.size(); at++) {
      Dimension dimension = scores.get(at).dimension();
      if (line.width() + entries.get(at).width() <= room) {
        legend.put(dimension, row.dropLeft(line.width()).left(entries.get(at).width()));
        line.add(entries.get(at));
      } else if (state.dimension().equals(Optional.of(dimension))) {
        legend.clear();
        line = entries.get(at);
      }
    }
    canvas.put(row, line);
    canvas.putRight(row, status);
  }

  /** The legend's entries; the first {@code detailed} show their share. */
  private static List<Line> entries(ExploreState state, Theme theme, int detailed) {
    List<Line> entries = new ArrayList<>();
    for (Assessment.Score score : state.scores()) {
      boolean only = state.dimension().equals(Optional.of(score.dimension()));
      boolean on = state.dimension().isEmpty() && score.loss() > 0;
      String text =
          score.dimension().label()
              + (only || entries.size() < detailed
                  ? " " + Words.percent(state.assessment().share(score.loss()))
                  : "");
      entries.add(
          Line.of(" ■ ", Style.of(theme.colour(score.dimension())))
              .add(
                  only ? "[" + text + "]" : text,
                  only ? Style.PLAIN.bold() : theme.style(on ? Tone.TEXT : Tone.MUTED)));
    }
    return entries;
  }

  private static Line comparison(Against baseline, ExploreState state, Theme theme) {
    Line line =
        Line.of(
            Words.format(
                " against %s: %+.4f ",
                baseline.revision(),
                state.assessment().composite() - baseline.assessment().composite()),
            Style.PLAIN.bold());
    Arrays.stream(Against.Verdict.values())
        .forEach(
            verdict ->
                line.add(" ■ ", theme.style(verdict.tone))
                    .add(verdict.name().toLowerCase(Locale.ROOT)));
    return line;
  }

  private static Line status(ExploreState state, Theme theme) {
    Search search = state.search();
    if (search.isOn()) {
      String found =
          search.matches().isEmpty()
              ? "no match"
              : Words.format(
                  "%,d found, %s of the loss",
                  search.matches().size(), Words.percent(state.assessment().share(search.loss())));
      return Line.of(" /" + search.regex(), theme.style(Tone.ACCENT).bold())
          .fit(20)
          .add(" " + found + " ", theme.style(search.matches().isEmpty() ? Tone.WARN : Tone.TEXT));
    }
    if (state.isWeighed()) {
      return Line.of(" weighed by churn ", theme.style(Tone.ACCENT).bold());
    }
    int warnings = state.assessment().warnings().size();
    return Line.of(
        warnings == 0 ? "" : " " + Words.count(warnings, "warning") + " (w) ",
        theme.style(Tone.WARN));
  }

  private static void drawClean(Canvas canvas, Rect area, ExploreState state) {
    Theme theme = canvas.theme();
    String what =
        state
            .dimension()
            .map(dimension -> "No " + dimension.label() + " hotspots")
            .orElse("No hotspots");
    canvas.putCentred(
        area,
        List.of(
            Line.of("✓ " + what, theme.style(Tone.GOOD).bold()),
            new Line(),
            Line.of(
                "Nothing is over a limit in "
                    + Words.count(Math.round(state.assessment().codeLines()), "line")
                    + " of production code.",
                theme.style(Tone.MUTED))));
  }

  private static Optional<Decl> twinOf(Hotspot hotspot) {
    return hotspot.dimension() == Dimension.DUPLICATION
        ? hotspot.charge().related().stream().findFirst()
        : Optional.empty();
  }

  private static <T> Optional<T> hit(Map<T, Rect> areas, int x, int y) {
    return areas.entrySet().stream()
        .filter(entry -> entry.getValue().contains(x, y))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}

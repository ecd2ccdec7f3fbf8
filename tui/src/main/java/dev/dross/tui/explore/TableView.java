package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ItemLoss;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Draws the items as a sortable table. */
final class TableView {
  private static final int NUMBER_WIDTH = 9;

  final Scroll scroll = new Scroll();
  private final Map<Column, Rect> headings = new EnumMap<>(Column.class);
  private Rect body = Rect.NONE;

  void draw(Canvas canvas, Rect area, ExploreState state) {
    Theme theme = canvas.theme();
    List<TableRow> rows = state.table.rows();
    int selected = state.table.selected();
    String unit =
        state
            .baseline()
            .map(
                then ->
                    Words.format(
                        "; 100%% is all penalties in %s; the code's size, which the loss divides by: %s",
                        then.revision(),
                        Words.signedShare(
                            state.plain().size() - then.assessment().size(),
                            then.assessment().size())))
            .orElse("");
    String title =
        Line.of(Words.format("item %,d of %,d%s", selected + 1, rows.size(), unit))
            .fit(area.width() - 6)
            .toString();
    Rect inside = Pane.draw(canvas, area, title, state.focus == ExploreState.Focus.GRAPH);
    Rect rest = drawHeadings(canvas, inside.top(1), state.table);
    canvas.put(rest, Line.of(" reason", theme.style(Tone.MUTED).bold()));
    body = inside.dropTop(1);
    scroll.measure(rows.size(), body.height());
    scroll.reveal(selected);
    for (int at = scroll.top(); at < Math.min(rows.size(), scroll.top() + body.height()); at++) {
      TableRow row = rows.get(at);
      Line line = new Line();
      headings.forEach(
          (column, heading) ->
              line.add(
                  cell(column, row, heading.width(), state, theme)
                      .fit(heading.width())
                      .padTo(heading.width())));
      line.add(rest.width() == 0 ? "" : row.isGone() ? " gone" : " " + row.item().worst().detail());
      Line marked = at == selected ? Line.of("▶").add(line.slice(1, line.width())) : line;
      boolean isLit = row.item().hotspots().stream().anyMatch(state.search()::lights);
      canvas.putRow(
          body.row(at - scroll.top()),
          isLit ? marked : marked.restyled(theme.style(Tone.BORDER)),
          at == selected);
    }
    Pane.thumb(canvas, area.dropTop(1), scroll);
  }

  /** Gives the room that is left for the reason. */
  private Rect drawHeadings(Canvas canvas, Rect row, Table table) {
    int numbers = NUMBER_WIDTH * (table.columns().size() - 3);
    int dimensions = row.width() - numbers > 100 ? 32 : row.width() - numbers > 60 ? 17 : 0;
    int flexible = row.width() - numbers - dimensions;
    int names = flexible > 110 ? flexible * 3 / 5 : flexible;
    int item = names < 40 ? names : names * 11 / 20;
    headings.clear();
    Rect rest = row;
    for (Column column : table.columns()) {
      int width =
          switch (column) {
            case SHARE, CHANGE, BEFORE, AFTER -> NUMBER_WIDTH;
            case DIMENSION -> dimensions;
            case ITEM -> item;
            case LOCATION -> names - item;
          };
      boolean sorted = column == table.sorting();
      headings.put(column, rest.left(width));
      canvas.put(
          rest.left(width),
          Line.of(
              " " + column.label() + (!sorted ? "" : table.isReversed() ? " ▴" : " ▾"),
              canvas.theme().style(sorted ? Tone.ACCENT : Tone.MUTED).bold()));
      rest = rest.dropLeft(width);
    }
    return rest;
  }

  private static Line cell(
      Column column, TableRow row, int width, ExploreState state, Theme theme) {
    Hotspot worst = row.item().worst();
    return switch (column) {
      case SHARE -> number(Words.percent(state.assessment().share(row.item().loss())), Style.PLAIN);
      case CHANGE ->
          Math.abs(row.change()) < 1e-9
              ? number("same", theme.style(Tone.MUTED))
              : number(
                  Words.signedShare(row.change(), 1),
                  theme.style(row.change() < 0 ? Tone.GOOD : Tone.BAD).bold());
      case BEFORE -> number(row.before() == 0 ? "new" : Words.percent(row.before()), Style.PLAIN);
      case AFTER -> number(row.isGone() ? "gone" : Words.percent(row.after()), Style.PLAIN);
      case DIMENSION -> dimensions(row.item(), theme, width);
      case ITEM -> cell(worst.path(), Style.PLAIN, width);
      case LOCATION -> cell(worst.location(), theme.style(Tone.MUTED), width);
    };
  }

  private static Line number(String text, Style style) {
    return Line.of(Words.format("%7s", text), style);
  }

  /** A click on a heading sorts, and one on a row selects. */
  void click(int x, int y, ExploreState state) {
    headings.forEach(
        (column, heading) -> {
          if (heading.contains(x, y)) {
            state.table.sortBy(column);
          }
        });
    if (isOverRows(x, y)) {
      state.table.select((long) scroll.top() + y - body.y());
    }
  }

  boolean isOverRows(int x, int y) {
    return body.contains(x, y);
  }

  /** Largest first, and an ellipsis for those that do not fit. */
  private static Line dimensions(ItemLoss item, Theme theme, int width) {
    Line line = new Line();
    List<ItemLoss.Part> parts = item.parts();
    for (int at = 0; at < parts.size(); at++) {
      Hotspot hotspot = parts.get(at).hotspot();
      int reserve = at + 1 < parts.size() ? 4 : 1;
      if (at > 0 && line.width() + 1 + hotspot.label().length() + reserve > width) {
        return line.add(" …", theme.style(Tone.MUTED)).padTo(width);
      }
      line.add(" " + hotspot.label(), theme.style(hotspot.dimension()));
    }
    return line.fit(width - 1).padTo(width);
  }

  private static Line cell(String text, Style style, int width) {
    return Line.of(" ").add(Line.of(text, style).fitEnd(width - 2)).padTo(width);
  }
}

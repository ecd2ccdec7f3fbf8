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
  final Scroll scroll = new Scroll();
  private final Map<Column, Rect> headings = new EnumMap<>(Column.class);
  private Rect body = Rect.NONE;

  void draw(Canvas canvas, Rect area, ExploreState state) {
    Theme theme = canvas.theme();
    List<ItemLoss> rows = state.rows();
    int selected = state.selectedRow();
    Rect inside =
        Pane.draw(
            canvas,
            area,
            Words.format("item %,d of %,d", selected + 1, rows.size()),
            state.focus == ExploreState.Focus.GRAPH);
    int dimensions = inside.width() > 110 ? 32 : 17;
    int flexible = inside.width() - 9 - dimensions;
    int reason = flexible > 110 ? flexible * 2 / 5 : 0;
    int item = (flexible - reason) * 11 / 20;
    int[] widths = {9, dimensions, item, flexible - reason - item};
    Rect rest = inside.top(1);
    for (Column column : Column.values()) {
      boolean sorted = column == state.sorting();
      headings.put(column, rest.left(widths[column.ordinal()]));
      canvas.put(
          rest,
          Line.of(
              " " + column.label() + (!sorted ? "" : state.isReversed() ? " ▴" : " ▾"),
              theme.style(sorted ? Tone.ACCENT : Tone.MUTED).bold()));
      rest = rest.dropLeft(widths[column.ordinal()]);
    }
    canvas.put(rest, Line.of(" reason", theme.style(Tone.MUTED).bold()));
    body = inside.dropTop(1);
    scroll.measure(rows.size(), body.height());
    scroll.reveal(selected);
    for (int row = 0; row < Math.min(body.height(), rows.size() - scroll.top()); row++) {
      ItemLoss shown = rows.get(scroll.top() + row);
      Hotspot hotspot = shown.worst();
      Line line =
          Line.of(
                  Words.format(
                      "%s%6s",
                      scroll.top() + row == selected ? "▶" : " ",
                      Words.percent(state.assessment().share(shown.loss()))))
              .padTo(widths[0])
              .add(dimensions(shown, theme, widths[1]))
              .add(cell(hotspot.path(), Style.PLAIN, widths[2]))
              .add(cell(hotspot.location(), theme.style(Tone.MUTED), widths[3]))
              .add(reason > 0 ? " " + hotspot.detail() : "");
      canvas.putRow(
          body.row(row),
          shown.hotspots().stream().anyMatch(state.search()::lights)
              ? line
              : line.restyled(theme.style(Tone.BORDER)),
          scroll.top() + row == selected);
    }
    Pane.thumb(canvas, area.dropTop(1), scroll);
  }

  /** A click on a heading sorts, and one on a row selects. */
  void click(int x, int y, ExploreState state) {
    headings.forEach(
        (column, heading) -> {
          if (heading.contains(x, y)) {
            state.sortBy(column);
          }
        });
    if (body.contains(x, y)) {
      state.rows().stream()
          .skip((long) scroll.top() + y - body.y())
          .findFirst()
          .ifPresent(item -> state.selection().select(item.worst()));
    }
  }

  /** Largest first, and a count of those that do not fit. */
  private static Line dimensions(ItemLoss item, Theme theme, int width) {
    Line line = new Line();
    List<ItemLoss.Part> parts = item.parts();
    for (int at = 0; at < parts.size(); at++) {
      Hotspot hotspot = parts.get(at).hotspot();
      int reserve = at + 1 < parts.size() ? 4 : 1;
      if (at > 0 && line.width() + 1 + hotspot.label().length() + reserve > width) {
        return line.add(" +" + (parts.size() - at), theme.style(Tone.MUTED)).padTo(width);
      }
      line.add(" " + hotspot.label(), theme.style(hotspot.dimension()));
    }
    return line.fit(width - 1).padTo(width);
  }

  private static Line cell(String text, Style style, int width) {
    return Line.of(" ").add(Line.of(text, style).fitEnd(width - 2)).padTo(width);
  }
}

package dev.dross.tui.paint;

import dev.dross.engine.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** One frame of the screen. Nothing that is drawn can leave its area. */
public final class Canvas {
  private final Rect area;
  private final Theme theme;
  private final boolean coloured;
  private final Line.Cell[][] rows;

  public Canvas(int width, int height, Theme theme, Depth depth) {
    this.area = new Rect(0, 0, width, height);
    this.theme = theme;
    this.coloured = depth != Depth.NONE;
    this.rows = new Line.Cell[area.height()][area.width()];
    Line.Cell blank = new Line.Cell(" ", theme.page());
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, blank));
  }

  public Rect area() {
    return area;
  }

  public Theme theme() {
    return theme;
  }

  /** Whether colours will show. If not, what they say must be said with characters. */
  public boolean isColoured() {
    return coloured;
  }

  /** Blanks an area. */
  public void fill(Rect where, Style style) {
    for (int y = where.y(); y < where.y() + where.height(); y++) {
      if (where.width() > 0 && area.contains(where.x(), y)) {
        Line.Cell[] row = rows[y];
        int end = Math.min(where.x() + where.width(), row.length);
        splitWide(row, where.x());
        splitWide(row, end);
        Line.Cell blank = new Line.Cell(" ", style);
        for (int x = where.x(); x < end; x++) {
          row[x] = blank.over(row[x]);
        }
      }
    }
  }

  /** Draws in an area's first row, with an ellipsis if the line is too long. */
  public void put(Rect where, Line line) {
    if (where.height() == 0 || !area.contains(where.x(), where.y())) {
      return;
    }
    Line.Cell[] row = rows[where.y()];
    int room = Math.min(where.width(), row.length - where.x());
    List<Line.Cell> cells = (line.width() <= room ? line : line.fit(room)).cells();
    if (cells.isEmpty()) {
      return;
    }
    splitWide(row, where.x());
    splitWide(row, where.x() + cells.size());
    int x = where.x();
    for (Line.Cell cell : cells) {
      row[x] = cell.over(row[x]);
      x++;
    }
  }

  /** Draws lines from the top of an area, as many as fit. */
  public void put(Rect where, List<Line> lines) {
    for (int row = 0; row < Math.min(lines.size(), where.height()); row++) {
      put(where.row(row), lines.get(row));
    }
  }

  /** Draws against an area's right edge. */
  public void putRight(Rect where, Line line) {
    put(where.right(line.width()), line);
  }

  /** Draws lines in the middle of an area. */
  public void putCentred(Rect where, List<Line> lines) {
    List<Line> wrapped = lines.stream().flatMap(line -> line.wrap(where.width()).stream()).toList();
    Rect block = where.centre(where.width(), wrapped.size());
    for (int row = 0; row < block.height(); row++) {
      put(block.row(row).centre(wrapped.get(row).width(), 1), wrapped.get(row));
    }
  }

  /** Draws a row of a list; the chosen one is a solid bar, which also shows without colour. */
  public void putRow(Rect where, Line line, boolean chosen) {
    put(
        where,
        chosen ? line.fit(where.width()).padTo(where.width()).restyled(theme.selection()) : line);
  }

  /** Restyles the text in an area that matches a pattern. */
  @Internal
  public void mark(Rect where, Pattern pattern, Style style) {
    for (int y = where.y(); y < Math.min(rows.length, where.y() + where.height()); y++) {
      StringBuilder text = new StringBuilder();
      List<Integer> columns = new ArrayList<>();
      for (int x = where.x(); x < Math.min(rows[y].length, where.x() + where.width()); x++) {
        text.append(rows[y][x].text());
        columns.addAll(Collections.nCopies(rows[y][x].text().length(), x));
      }
      for (MatchResult match : pattern.matcher(text).results().toList()) {
        for (int x : columns.subList(match.start(), match.end())) {
          rows[y][x] = new Line.Cell(rows[y][x].text(), style).over(rows[y][x]);
        }
      }
    }
  }

  List<Line.Cell> row(int index) {
    return Arrays.asList(rows[index]);
  }

  /** Blanks the wide character that an edge at {@code x} would cut in two. */
  private static void splitWide(Line.Cell[] row, int x) {
    if (x < row.length && row[x].text().isEmpty()) {
      row[x] = new Line.Cell(" ", row[x].style());
      row[x - 1] = new Line.Cell(" ", row[x - 1].style());
    }
  }
}

package dev.dross.tui.paint;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jline.utils.WCWidth;

/**
 * One row of styled text, a cell at a time. Whatever is added stays text: it cannot drive the
 * terminal.
 */
public final class Line {
  private static final int TAB = 4;
  private static final String[] ASCII =
      IntStream.range(0, 0x7f).mapToObj(Character::toString).toArray(String[]::new);

  /** More than any screen shows; the rest of a minified file's line is dropped. */
  private static final int MAX_CELLS = 4_000;

  /** A character with its accents. A wide one is followed by a cell with empty text. */
  record Cell(String text, Style style) {
    /** This cell, with the colours that it leaves open taken from {@code below}. */
    Cell over(Cell below) {
      return style.covers(below.style) ? this : new Cell(text, style.over(below.style));
    }
  }

  private final ArrayList<Cell> cells = new ArrayList<>();

  public static Line of(String text, Style style) {
    return new Line().add(text, style);
  }

  public static Line of(String text) {
    return of(text, Style.PLAIN);
  }

  public Line add(String text) {
    return add(text, Style.PLAIN);
  }

  public Line add(String text, Style style) {
    cells.ensureCapacity(Math.min(MAX_CELLS, cells.size() + text.length()));
    for (int at = 0;
        at < text.length() && cells.size() < MAX_CELLS;
        at = text.offsetByCodePoints(at, 1)) {
      int c = text.codePointAt(at);
      if (c >= ' ' && c < 0x7f) {
        cells.add(new Cell(ASCII[c], style));
      } else {
        add(c, style);
      }
    }
    return this;
  }

  public Line add(Line other) {
    cells.addAll(other.cells);
    return this;
  }

  private void add(int character, Style style) {
    if (character == '\t') {
      add(" ".repeat(TAB - cells.size() % TAB), style);
      return;
    }
    int safe = Words.printable(character);
    int width = WCWidth.wcwidth(safe);
    if (width > 0) {
      cells.add(new Cell(Character.toString(safe), style));
      if (width > 1) {
        cells.add(new Cell("", style));
      }
    } else if (!cells.isEmpty() && isAccent(safe)) {
      int at = cells.size() - (cells.getLast().text().isEmpty() ? 2 : 1);
      cells.set(
          at, new Cell(cells.get(at).text() + Character.toString(safe), cells.get(at).style()));
    }
  }

  /**
   * Terminals disagree on the width of joined and restyled emoji, so joiners and selectors are
   * dropped.
   */
  private static boolean isAccent(int character) {
    return Character.getType(character) == Character.NON_SPACING_MARK
        && (character & ~0xf) != 0xfe00;
  }

  public int width() {
    return cells.size();
  }

  /** The number of spaces that it starts with. */
  public int indent() {
    int spaces = 0;
    while (spaces < cells.size() && cells.get(spaces).text().equals(" ")) {
      spaces++;
    }
    return spaces;
  }

  /** Adds spaces up to a width. */
  public Line padTo(int width) {
    return add(" ".repeat(Math.max(0, width - width())));
  }

  /** The cells in a range. Half of a wide character becomes a space. */
  public Line slice(int from, int to) {
    Line part = new Line();
    int start = Math.max(0, from);
    int end = Math.min(to, cells.size());
    if (start < end) {
      part.cells.addAll(cells.subList(start, end));
      if (continues(start)) {
        part.blank(0);
      }
      if (continues(end)) {
        part.blank(end - start - 1);
      }
    }
    return part;
  }

  /** At most this wide, ending in an ellipsis if it was wider. */
  public Line fit(int width) {
    return width() <= width || width <= 0
        ? slice(0, width)
        : slice(0, width - 1).add("…", cells.get(width - 1).style());
  }

  /** As {@link #fit}, but keeps the end, which is what tells paths apart. */
  public Line fitEnd(int width) {
    return width() <= width || width <= 0
        ? slice(0, width)
        : of("…", cells.get(width() - width).style()).add(slice(width() - width + 1, width()));
  }

  /** Breaks at spaces where it can. */
  public List<Line> wrap(int width) {
    List<Line> lines = new ArrayList<>();
    int start = 0;
    while (width > 1 && cells.size() - start > width) {
      int space = start + width;
      while (space > start && !cells.get(space).text().equals(" ")) {
        space--;
      }
      int end = space > start ? space : start + width - (continues(start + width) ? 1 : 0);
      lines.add(slice(start, end));
      start = space > start ? end + 1 : end;
    }
    lines.add(slice(start, cells.size()));
    return lines;
  }

  /** The same text in one style. */
  public Line restyled(Style style) {
    Line copy = new Line();
    cells.forEach(cell -> copy.cells.add(new Cell(cell.text(), style)));
    return copy;
  }

  List<Cell> cells() {
    return cells;
  }

  private void blank(int at) {
    cells.set(at, new Cell(" ", cells.get(at).style()));
  }

  private boolean continues(int at) {
    return at < cells.size() && cells.get(at).text().isEmpty();
  }

  @Override
  public String toString() {
    return cells.stream().map(Cell::text).collect(joining());
  }
}

package dev.dross.tui.paint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Turns canvases into escape sequences, sending only the rows that changed. */
public final class Painter {
  private static final String GLYPHS = "─│╭╮╰╯┃▏▌■▲▼▶…·←↓↑→●○✓✗█░›▾▴▸≤";
  private static final String STAND_INS = "-|++++#|>#^v>~.<v^>*o+x#.>v^><";

  private final Depth depth;
  private final boolean unicode;
  private final Map<Style, String> sequences = new HashMap<>();
  private List<String> shown = List.of();

  /** Without {@code unicode} it writes nothing but ASCII. */
  public Painter(Depth depth, boolean unicode) {
    this.depth = depth;
    this.unicode = unicode;
  }

  public Depth depth() {
    return depth;
  }

  /** Makes the next paint a whole one, after something else has drawn on the terminal. */
  public void forget() {
    shown = List.of();
  }

  /** What to send so that the terminal shows {@code canvas}; empty if it already does. */
  public String paint(Canvas canvas) {
    List<String> rows =
        IntStream.range(0, canvas.area().height()).mapToObj(y -> encode(canvas.row(y))).toList();
    StringBuilder changes = new StringBuilder();
    for (int y = 0; y < rows.size(); y++) {
      if (y >= shown.size() || !rows.get(y).equals(shown.get(y))) {
        changes.append("\033[").append(y + 1).append(";1H").append(rows.get(y));
      }
    }
    shown = rows;
    return changes.toString();
  }

  private String encode(List<Line.Cell> cells) {
    StringBuilder row = new StringBuilder(2 * cells.size());
    Style current = null;
    boolean adrift = false;
    for (int x = 0; x < cells.size(); x++) {
      Line.Cell cell = cells.get(x);
      String text = unicode ? cell.text() : ascii(cell.text());
      if (text.isEmpty()) {
        continue;
      }
      if (adrift) {
        row.append("\033[").append(x + 1).append('G');
      }
      if (!Objects.equals(cell.style(), current)) {
        current = cell.style();
        row.append(sequences.computeIfAbsent(current, depth::select));
      }
      row.append(text);
      // A terminal may give a rare character another width, which must not shift the rest of the
      // row.
      adrift = text.length() > 1 || (text.charAt(0) >= 0x300 && !GLYPHS.contains(text));
    }
    return row.toString();
  }

  private static String ascii(String text) {
    if (text.isEmpty()) {
      return " ";
    }
    int glyph = GLYPHS.indexOf(text.charAt(0));
    return String.valueOf(
        text.charAt(0) < 0x80 ? text.charAt(0) : glyph >= 0 ? STAND_INS.charAt(glyph) : '?');
  }
}

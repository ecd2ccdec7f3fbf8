package dev.dross.tui.explore;

import dev.dross.engine.model.Decl;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.Searchable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The pane that says why, in which the lines that name an item can be selected and entered. */
final class ReasonsPane {
  final Scroll scroll = new Scroll();

  /** As it was last drawn. */
  Searchable rows = Searchable.NONE;

  private final IdentityHashMap<Line, Decl> named = new IdentityHashMap<>();
  private final NavigableMap<Integer, Decl> links = new TreeMap<>();
  private Rect inside = Rect.NONE;

  /** The row of the link in hand; -1 until one is. */
  private int cursor = -1;

  /** Notes a line of the text that is drawn next. */
  void link(Line line, Decl item) {
    named.put(line, item);
  }

  void reset() {
    scroll.reset(0);
    cursor = -1;
  }

  void draw(Canvas canvas, Rect area, String title, boolean focused, List<Line> lines) {
    links.clear();
    for (int row = 0; row < lines.size(); row++) {
      Decl item = named.get(lines.get(row));
      if (item != null) {
        links.put(row, item);
      }
    }
    named.clear();
    cursor = links.containsKey(cursor) ? cursor : links.isEmpty() ? -1 : links.firstKey();
    Pane.lines(canvas, area, title, focused, lines, scroll);
    inside = area.inset(2, 1);
    rows =
        new Searchable(
            lines.size(), row -> lines.get(row).toString(), scroll.top(), this::goTo, area);
    if (focused && cursor >= 0) {
      canvas.putRow(inside.row(cursor - scroll.top()), lines.get(cursor), true);
    }
  }

  Optional<Decl> inHand() {
    return Optional.ofNullable(links.get(cursor));
  }

  /** Moves to another link; beyond the first and the last it scrolls. */
  void press(String key) {
    int step = scroll.step(key);
    long target = (long) cursor + step;
    Integer next =
        step == 0 || links.isEmpty()
            ? null
            : step > 0
                ? links.ceilingKey((int) Math.min(target, links.lastKey()))
                : links.floorKey((int) Math.max(target, links.firstKey()));
    if (next == null
        || next == cursor
        || next < scroll.top() - Math.abs(step)
        || (step == 1 && next > scroll.top() + inside.height())) {
      scroll.press(key);
    } else {
      goTo(next);
    }
  }

  /** Takes the link under the mouse in hand, and says whether there is one. */
  boolean click(int x, int y) {
    int row = scroll.top() + y - inside.y();
    boolean hits = inside.contains(x, y) && links.containsKey(row);
    cursor = hits ? row : cursor;
    return hits;
  }

  private void goTo(int row) {
    cursor = links.containsKey(row) ? row : cursor;
    scroll.reveal(row);
  }
}

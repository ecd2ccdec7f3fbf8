package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * The rows of a pane as it was last drawn, for a search to go through.
 *
 * @param position the row to start from
 * @param show brings a row into view
 * @param box the pane with its edges
 */
@Internal
public record Searchable(
    int size, IntFunction<String> text, int position, IntConsumer show, Rect box) {
  public static final Searchable NONE = new Searchable(0, _ -> "", 0, _ -> {}, Rect.NONE);

  /** A text in which a match is scrolled to just under the top. */
  public static Searchable scrolled(int size, IntFunction<String> text, Scroll scroll, Rect box) {
    return new Searchable(
        size, text, scroll.top(), row -> scroll.reset(row - Math.min(2, box.height() / 4)), box);
  }

  public static Searchable of(List<Line> lines, Scroll scroll, Rect box) {
    return scrolled(lines.size(), row -> lines.get(row).toString(), scroll, box);
  }
}

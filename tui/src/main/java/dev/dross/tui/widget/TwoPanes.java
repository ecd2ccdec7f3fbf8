package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.term.Event;

/** A list beside or above the text of its row: which has the keys, and where each goes. */
@Internal
public final class TwoPanes {
  public static final int SIDE_BY_SIDE = 100;

  public final Scroll list = new Scroll();
  public final Scroll text = new Scroll();
  private boolean onText;
  private boolean maximised;
  private Rect listBox = Rect.NONE;
  private Rect textBox = Rect.NONE;

  /**
   * {@code filled} says whether there are panes. {@code left} is told when the keys change pane.
   */
  public void bind(KeyMap keys, WayBack back, Need filled, Runnable left) {
    keys.bindEach(Scroll.ARROWS + " g G", "scroll the text, also sideways", text::press)
        .bar("←↓↑→", "scroll")
        .when(() -> onText)
        .needs(filled);
    keys.bindEach("PgUp PgDn", "scroll the text by a page", text::press).needs(filled);
    keys.bind(
            "Tab Shift-Tab",
            "change pane",
            () -> {
              left.run();
              onText = !onText;
            })
        .needs(filled);
    keys.bind("+", "maximise this pane, or restore it", () -> maximised = !maximised).needs(filled);
    back.add("list", () -> onText, () -> onText = false);
    back.add("restore", () -> maximised, () -> maximised = false);
  }

  /** The list gets {@code width} columns in a wide area, and else {@code height} rows. */
  public void layOut(Rect area, int width, int height) {
    if (maximised) {
      listBox = onText ? Rect.NONE : area;
      textBox = onText ? area : Rect.NONE;
    } else if (area.width() >= SIDE_BY_SIDE) {
      listBox = area.left(width);
      textBox = area.dropLeft(width);
    } else {
      listBox = area.top(height);
      textBox = area.dropTop(height);
    }
  }

  public Rect listBox() {
    return listBox;
  }

  public Rect textBox() {
    return textBox;
  }

  public boolean isOnText() {
    return onText;
  }

  public boolean showsText() {
    return onText || !maximised;
  }

  public void enterText() {
    onText = true;
  }

  /**
   * Gives the keys to a pane that is clicked, and scrolls the text. Says whether it is for the
   * list.
   */
  public boolean isForList(Event.Mouse mouse) {
    boolean isOverText = textBox.contains(mouse.x(), mouse.y());
    boolean isOverList = listBox.inset(1, 1).contains(mouse.x(), mouse.y());
    if (mouse.wheel() == 0 && (isOverText || isOverList)) {
      onText = isOverText;
    }
    text.by(isOverText ? mouse.wheel() : 0);
    return isOverList;
  }

  /** The list's row under the mouse. */
  public int rowAt(Event.Mouse mouse) {
    return list.top() + mouse.y() - listBox.y() - 1;
  }
}

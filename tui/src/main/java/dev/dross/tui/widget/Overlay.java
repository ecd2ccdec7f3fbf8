package dev.dross.tui.widget;

import dev.dross.tui.paint.Canvas;
import dev.dross.tui.term.Event;

/** Something drawn over a screen, which takes all input until it closes. */
public interface Overlay {
  /** Handles an event, and says whether the overlay stays open. */
  boolean handle(Event event);

  void draw(Canvas canvas);

  /** Whether it has typed text that quitting would lose. */
  default boolean holdsWork() {
    return false;
  }
}

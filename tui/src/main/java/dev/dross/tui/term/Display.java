package dev.dross.tui.term;

import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Depth;

/** What a terminal shows, and tells of the user's input. */
public interface Display {
  void handle(Event event);

  Canvas draw(int width, int height, Depth depth);

  /** Whether the user has quit. */
  boolean isDone();
}

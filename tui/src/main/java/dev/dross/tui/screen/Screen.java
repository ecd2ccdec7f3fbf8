package dev.dross.tui.screen;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.KeyMap;
import java.util.List;
import java.util.Optional;

/** One of the numbered screens. */
public interface Screen {
  /** The digit that switches to it. */
  String key();

  String title();

  KeyMap keys();

  /** What it adds to the command line. */
  default List<Verb> verbs() {
    return List.of();
  }

  /** The words and marks that it shows, for the help. */
  @Internal
  default List<Term> terms() {
    return List.of();
  }

  /** Called when the user switches to it. */
  default void show() {}

  /** Called when the user switches away. */
  default void hide() {}

  /** What quitting would lose, as a sentence; empty if nothing. */
  @Internal
  default Optional<String> unsaved() {
    return Optional.empty();
  }

  /** Called on quitting, to stop what is running. */
  default void leave() {}

  void mouse(Event.Mouse mouse);

  void draw(Canvas canvas, Rect area);
}

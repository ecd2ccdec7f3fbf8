package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.term.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Stands in for an overlay that is still loading, and keeps what is typed meanwhile for it. */
public final class Pending implements Overlay {
  private final List<Event> typed = new ArrayList<>();
  private boolean cancelled;

  @Override
  public boolean handle(Event event) {
    cancelled = event.equals(new Event.Key("Esc"));
    typed.add(event);
    return !cancelled;
  }

  /** What was typed meanwhile. */
  @Internal
  public List<Event> typed() {
    return List.copyOf(typed);
  }

  /** The real overlay, caught up; empty if the user has closed it by now. */
  public Optional<Overlay> replayInto(Overlay loaded) {
    return !cancelled && typed.stream().allMatch(loaded::handle)
        ? Optional.of(loaded)
        : Optional.empty();
  }

  @Override
  public void draw(Canvas canvas) {
    canvas.putCentred(
        Pane.draw(canvas, canvas.area().centre(24, 5), "", true), List.of(Line.of("Reading…")));
    Bar.hints(canvas, "Esc", "cancel");
  }
}

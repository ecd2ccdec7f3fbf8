package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.term.Event;
import java.util.List;
import org.jline.reader.History;
import org.jline.reader.impl.history.DefaultHistory;

/**
 * A line to type in the bottom row, with history and completion. One prompt is opened many times.
 */
public final class Prompt implements Overlay {
  private final String label;
  private final Answer answer;
  private final TextField field = new TextField();
  private final History history = new DefaultHistory();
  private List<String> choices = List.of();
  private int chosen = -1;
  private Rect offered = Rect.NONE;
  private int firstOffered;

  /** What the text is for. */
  public interface Answer {
    void accept(String text);

    /** Told of every change while typing, and of the empty text on cancel. */
    default void preview(String text) {}

    /** The whole lines that {@code text} may be completed to. */
    default List<String> complete(String text) {
      return List.of();
    }
  }

  public Prompt(String label, Answer answer) {
    this.label = label;
    this.answer = answer;
  }

  /** Readies it for opening. */
  public Prompt blank() {
    field.set("");
    history.moveToEnd();
    offer();
    return this;
  }

  /** Readies it for opening, with a text to change. */
  @Internal
  public Prompt holding(String text) {
    blank().field.set(text);
    return this;
  }

  /** Adds lines that were typed in earlier runs, oldest first. */
  @Internal
  public void remember(List<String> lines) {
    lines.forEach(history::add);
  }

  @Override
  public boolean handle(Event event) {
    if (event instanceof Event.Mouse mouse) {
      return click(mouse);
    }
    String key = event instanceof Event.Key pressed ? pressed.name() : "";
    if (key.equals("Esc") || (key.equals("Backspace") && field.text().isEmpty())) {
      answer.preview("");
      return false;
    }
    if (key.equals("Enter")) {
      if (!field.text().isBlank()) {
        history.add(field.text());
      }
      answer.accept(field.text());
      return false;
    }
    if ((key.equals("Tab") || key.equals("Shift-Tab")) && !choices.isEmpty()) {
      chosen =
          Math.floorMod(key.equals("Tab") ? chosen + 1 : Math.max(chosen, 0) - 1, choices.size());
      field.set(choices.get(chosen));
      if (choices.size() == 1) {
        offer();
      }
      return true;
    }
    if (chosen >= 0 && (key.equals("Down") || key.equals("Up"))) {
      return handle(new Event.Key(key.equals("Down") ? "Tab" : "Shift-Tab"));
    }
    if (key.equals("Down") && field.text().isEmpty() && !choices.isEmpty()) {
      return handle(new Event.Key("Tab"));
    }
    if (key.equals("Up") ? history.previous() : key.equals("Down") && history.next()) {
      field.set(history.current());
    }
    field.edit(event);
    offer();
    answer.preview(field.text());
    return true;
  }

  @Override
  public void draw(Canvas canvas) {
    Rect row = Bar.clear(canvas);
    int room =
        Math.max(row.width() / 3, row.width() - Math.max(12, Line.of(field.text()).width() + 1));
    Line start = Line.of(" " + label, canvas.theme().style(Tone.ACCENT).bold()).fit(room);
    canvas.put(row, start.add(field.line(row.width() - start.width(), canvas.theme())));
    if (!choices.isEmpty()) {
      int rows = Math.min(choices.size(), Math.min(10, canvas.area().height() - 5));
      firstOffered = Math.max(0, chosen - rows + 1);
      List<Line> shown =
          choices.stream()
              .skip(firstOffered)
              .limit(rows)
              .map(choice -> Line.of(" " + choice + " "))
              .toList();
      int width = Math.max(20, shown.stream().mapToInt(Line::width).max().orElse(0) + 2);
      offered =
          Pane.draw(
              canvas,
              canvas.area().dropBottom(1).bottom(rows + 2).left(width),
              "Tab completes",
              false);
      for (int at = 0; at < shown.size(); at++) {
        canvas.putRow(
            offered.row(at), shown.get(at).fit(offered.width()), at == Math.min(chosen, rows - 1));
      }
    }
  }

  /** A click takes a completion, and a double click also enters it. */
  private boolean click(Event.Mouse mouse) {
    int row = firstOffered + mouse.y() - offered.y();
    if (mouse.wheel() == 0 && offered.contains(mouse.x(), mouse.y()) && row < choices.size()) {
      chosen = row;
      field.set(choices.get(row));
      return mouse.action() != Event.Action.DOUBLE_CLICK || handle(new Event.Key("Enter"));
    }
    return true;
  }

  /** Asks for the completions again, unless the user is going through them. */
  @Internal
  public void offerAgain() {
    if (chosen < 0) {
      offer();
    }
  }

  private void offer() {
    choices =
        answer.complete(field.text()).stream()
            .filter(choice -> !choice.equals(field.text()))
            .toList();
    chosen = -1;
  }
}

package dev.dross.tui.widget;

import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.term.Event;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A list to narrow by typing and choose from, with a preview of the row in hand. */
public final class Picker<T> implements Overlay {
  private final String title;
  private final List<T> all;
  private final Rows<T> rows;
  private final Consumer<List<T>> chosen;
  private final TextField query = new TextField();
  private final Set<T> marked = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Scroll scroll = new Scroll();
  private List<T> shown;
  private Rect list = Rect.NONE;
  private int at;

  /** What Enter does where only one value can be chosen; empty where several are added. */
  private String only = "";

  /** How values are shown. */
  public interface Rows<T> {
    /** What the query is matched against. */
    String text(T value);

    /** A few letters to go before the text. */
    String tag(T value);

    List<Line> preview(T value, Theme theme, int rows);
  }

  /** {@code chosen} gets the marked values in their order, or else the one in hand. */
  public Picker(String title, List<T> all, Rows<T> rows, Consumer<List<T>> chosen) {
    this.title = title;
    this.all = all;
    this.rows = rows;
    this.chosen = chosen;
    this.shown = all;
  }

  /** Lets only one value be chosen. {@code verb} says what is then done with it. */
  @Internal
  public Picker<T> forOne(String verb) {
    only = verb;
    return this;
  }

  @Override
  public boolean handle(Event event) {
    if (event instanceof Event.Mouse mouse) {
      move(
          mouse.wheel() == 0 && list.contains(mouse.x(), mouse.y())
              ? scroll.top() + mouse.y() - list.y() - at
              : mouse.wheel());
      boolean enters =
          mouse.action() == Event.Action.DOUBLE_CLICK && list.contains(mouse.x(), mouse.y());
      return !enters || handle(new Event.Key("Enter"));
    }
    String key = event instanceof Event.Key pressed ? pressed.name() : "";
    switch (key) {
      case "Esc" -> {
        return false;
      }
      case "Enter" -> {
        if (shown.isEmpty() && marked.isEmpty()) {
          return true;
        }
        chosen.accept(
            marked.isEmpty()
                ? List.of(shown.get(at))
                : all.stream().filter(marked::contains).toList());
        return false;
      }
      case "Up", "Down", "PgUp", "PgDn" -> move(scroll.step(key));
      case "Tab" -> {
        toggle(shown.stream().skip(at).limit(1).toList());
        move(1);
      }
      case "Ctrl-A" -> toggle(shown);
      default -> {
        // The key that searches every other list is not part of what is sought.
        if (!key.equals("/") || !query.text().isEmpty()) {
          query.edit(event);
        }
        shown = Fuzzy.rank(all, rows::text, query.text());
        at = 0;
      }
    }
    return true;
  }

  @Override
  public void draw(Canvas canvas) {
    Theme theme = canvas.theme();
    Rect area = canvas.area().inset(0, 1);
    boolean beside = area.width() >= 100;
    Rect left = beside ? area.left(area.width() * 9 / 20) : area.top(area.height() / 2);
    Rect inside =
        Pane.draw(
            canvas,
            left,
            Words.format(
                "%s: %,d of %,d%s",
                title,
                shown.size(),
                all.size(),
                marked.isEmpty() ? "" : ", " + marked.size() + " marked"),
            true);
    canvas.put(
        inside,
        Line.of(" › ", theme.style(Tone.ACCENT).bold())
            .add(query.line(inside.width() - 3, theme))
            .add(query.text().isEmpty() ? " type to narrow" : "", theme.style(Tone.MUTED)));
    list = inside.dropTop(1);
    scroll.measure(shown.size(), list.height());
    scroll.reveal(at);
    for (int row = 0; row < Math.min(list.height(), shown.size() - scroll.top()); row++) {
      T value = shown.get(scroll.top() + row);
      Line line =
          Line.of(marked.contains(value) ? " ● " : "   ", theme.style(Tone.GOOD))
              .add(rows.tag(value) + " ", theme.style(Tone.MUTED))
              .padTo(10);
      canvas.putRow(
          list.row(row),
          line.add(Line.of(rows.text(value)).fitEnd(list.width() - line.width())),
          scroll.top() + row == at);
    }
    Rect preview =
        Pane.draw(
                canvas,
                beside ? area.dropLeft(left.width()) : area.dropTop(left.height()),
                "preview",
                false)
            .inset(1, 0);
    canvas.put(
        preview,
        shown.isEmpty()
            ? List.of(Line.of("Nothing matches.", theme.style(Tone.MUTED)))
            : rows.preview(shown.get(at), theme, preview.height()));
    if (only.isEmpty()) {
      Bar.hints(
          canvas,
          "↓↑",
          "move",
          "Enter",
          marked.isEmpty() ? "add this" : "add " + marked.size(),
          "Tab",
          "mark",
          "Ctrl-A",
          "mark all",
          "Esc",
          "cancel");
    } else {
      Bar.hints(canvas, "↓↑", "move", "Enter", only, "Esc", "cancel");
    }
  }

  private void move(long step) {
    at = Math.clamp(at + step, 0, Math.max(0, shown.size() - 1));
  }

  private void toggle(List<T> values) {
    if (only.isEmpty()) {
      values.forEach(marked.containsAll(values) ? marked::remove : marked::add);
    }
  }
}

package dev.dross.tui.widget;

import static java.util.stream.Collectors.joining;

import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.term.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Several lines being typed. Long ones wrap. */
public final class TextArea {
  private final List<TextField> lines = new ArrayList<>();
  private final Scroll scroll = new Scroll();
  private int row;

  /** Starts with the cursor at the end. */
  public TextArea(String text) {
    lines.add(new TextField());
    insert(text);
  }

  public String text() {
    return lines.stream().map(TextField::text).collect(joining("\n"));
  }

  public void edit(Event event) {
    TextField line = lines.get(row);
    String key = event instanceof Event.Key pressed ? pressed.name() : "";
    if (event instanceof Event.Paste paste) {
      insert(paste.text());
    } else if (key.equals("Enter") || key.equals("Tab")) {
      insert(key.equals("Enter") ? "\n" : "\t");
    } else if (Set.of("Up", "Down", "PgUp", "PgDn").contains(key)) {
      row = Math.clamp((long) row + scroll.step(key), 0, lines.size() - 1);
      lines.get(row).moveTo(line.cursor());
    } else if (key.equals("Backspace") && line.cursor() == 0 && row > 0) {
      join(--row);
    } else if (key.equals("Delete") && line.after().isEmpty() && row < lines.size() - 1) {
      join(row);
    } else {
      line.edit(event);
    }
  }

  public void draw(Canvas canvas, Rect area) {
    List<Line> wrapped = new ArrayList<>();
    int width = Math.max(2, area.width());
    int cursorRow = 0;
    for (int at = 0; at < lines.size(); at++) {
      TextField field = lines.get(at);
      Line line = at == row ? field.line(Integer.MAX_VALUE, canvas.theme()) : Line.of(field.text());
      if (at == row) {
        cursorRow = wrapped.size() + Line.of(field.before()).add("x").wrap(width).size() - 1;
      }
      wrapped.addAll(line.wrap(width));
    }
    scroll.measure(wrapped.size(), area.height());
    scroll.reveal(cursorRow);
    canvas.put(area, wrapped.subList(scroll.top(), wrapped.size()));
  }

  private void insert(String text) {
    String after = lines.get(row).after();
    String[] parts = (lines.get(row).before() + text).split("\n", -1);
    lines.remove(row);
    for (String part : parts) {
      TextField field = new TextField();
      field.set(part);
      lines.add(row++, field);
    }
    append(--row, after);
  }

  private void join(int upper) {
    append(upper, lines.remove(upper + 1).text());
  }

  /** Adds text to a line, with the cursor where they meet. */
  private void append(int at, String text) {
    TextField line = lines.get(at);
    int seam = line.text().codePointCount(0, line.text().length());
    line.set(line.text() + text);
    line.moveTo(seam);
  }
}

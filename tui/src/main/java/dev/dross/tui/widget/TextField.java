package dev.dross.tui.widget;

import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.term.Event;
import org.jline.reader.Buffer;
import org.jline.reader.impl.BufferImpl;

/** Text being typed, with the usual editing keys. */
public final class TextField {
  private final Buffer buffer = new BufferImpl();

  public String text() {
    return buffer.toString();
  }

  public void set(String text) {
    buffer.clear();
    buffer.write(text);
  }

  int cursor() {
    return buffer.cursor();
  }

  void moveTo(int position) {
    buffer.cursor(Math.min(position, buffer.length()));
  }

  String before() {
    return buffer.upToCursor();
  }

  String after() {
    return buffer.substring(buffer.cursor());
  }

  /** Applies a key or a paste, whose lines are joined. */
  public void edit(Event event) {
    switch (event) {
      case Event.Paste paste -> buffer.write(paste.text().strip().replace('\n', ' '));
      case Event.Key key when key.isText() -> buffer.write(key.name());
      case Event.Key key -> press(key.name());
      case Event.Mouse _ -> {}
    }
  }

  /** The text with its cursor, scrolled so that the cursor is within {@code width}. */
  public Line line(int width, Theme theme) {
    int cursor = buffer.cursor();
    int after = Math.min(buffer.length(), cursor + 1);
    Line line =
        Line.of(buffer.substring(0, cursor))
            .add(cursor < after ? buffer.substring(cursor, after) : " ", theme.selection());
    return line.fitEnd(width).add(buffer.substring(after)).slice(0, width);
  }

  private void press(String key) {
    switch (key) {
      case "Backspace" -> buffer.backspace();
      case "Delete", "Ctrl-D" -> buffer.delete();
      case "Left", "Ctrl-B" -> buffer.move(-1);
      case "Right", "Ctrl-F" -> buffer.move(1);
      case "Home", "Ctrl-A" -> buffer.cursor(0);
      case "End", "Ctrl-E" -> buffer.cursor(buffer.length());
      case "Ctrl-U" -> buffer.backspace(buffer.cursor());
      case "Ctrl-K" -> buffer.delete(buffer.length() - buffer.cursor());
      case "Ctrl-W" ->
          buffer.backspace(
              buffer.cursor()
                  - (int) buffer.upToCursor().replaceFirst("\\w*\\W*$", "").codePoints().count());
      default -> {}
    }
  }
}

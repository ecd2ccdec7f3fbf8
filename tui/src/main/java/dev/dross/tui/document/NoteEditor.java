package dev.dross.tui.document;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.DecodedText;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Host;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Bar;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.TextArea;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Edits a note in place, or hands it to the user's editor. */
final class NoteEditor implements Overlay {
  private final Host host;
  private final String original;
  private final Consumer<String> save;
  private TextArea area;
  private boolean warned;

  /** Starts with {@code text}; {@code original} is what closing without saving would leave. */
  NoteEditor(Host host, String original, String text, Consumer<String> save) {
    this.host = host;
    this.original = original;
    this.save = save;
    this.area = new TextArea(text);
  }

  @Override
  public boolean handle(Event event) {
    boolean confirming = warned;
    warned = false;
    switch (event instanceof Event.Key key ? key.name() : "") {
      case "Ctrl-S" -> {
        save.accept(area.text());
        return false;
      }
      case "Esc" -> {
        warned = holdsWork() && !confirming;
        if (warned) {
          host.say(Tone.WARN, "The note is not saved. Ctrl-S saves it, and Esc again discards it.");
        }
        return warned;
      }
      case "Ctrl-O" -> editOutside();
      default -> area.edit(event);
    }
    return true;
  }

  @Override
  public boolean holdsWork() {
    return !area.text().equals(original);
  }

  @Override
  public void draw(Canvas canvas) {
    area.draw(
        canvas,
        Pane.draw(canvas, canvas.area().inset(0, 1).centre(100, 24), "note, in Markdown", true)
            .inset(1, 0));
    Bar.hints(canvas, "Ctrl-S", "save", "Ctrl-O", "open in your editor", "Esc", "cancel");
  }

  private void editOutside() {
    try {
      Path file = Files.writeString(Files.createTempFile("dross-note-", ".md"), area.text());
      host.edit(file, 1);
      area = new TextArea(DecodedText.readLimited(file, "note").withPlainLineEnds());
      Files.delete(file);
    } catch (IOException e) {
      host.say(DrossException.io("hand the note to the editor", e));
    } catch (DrossException e) {
      host.say(e);
    }
  }
}

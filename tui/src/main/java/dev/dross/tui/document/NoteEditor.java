package dev.dross.tui.document;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.DrossException;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Host;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Bar;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.TextArea;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Edits a note in place, or hands it to the user's editor. */
final class NoteEditor implements Overlay {
  private final Host host;
  private final String original;
  private final Saver save;
  private TextArea area;
  private boolean warned;

  /** Not null while the note is being saved, or on its way to or from the editor. */
  private @Nullable List<Event> typedMeanwhile;

  /** Stores a note in the background. */
  interface Saver {
    void save(String text, Runnable saved, Consumer<DrossException> failed);
  }

  NoteEditor(Host host, String original, Saver save) {
    this.host = host;
    this.original = original;
    this.save = save;
    this.area = new TextArea(original);
  }

  @Override
  public boolean handle(Event event) {
    if (typedMeanwhile != null) {
      typedMeanwhile.add(event);
      return true;
    }
    boolean confirming = warned;
    warned = false;
    switch (event instanceof Event.Key key ? key.name() : "") {
      case "Ctrl-S" -> {
        // It stays open until the note is stored, so that a failure loses nothing.
        typedMeanwhile = new ArrayList<>();
        save.save(area.text(), this::close, this::comeBack);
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
    return typedMeanwhile != null || !area.text().equals(original);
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
    String text = area.text();
    typedMeanwhile = new ArrayList<>();
    host.background(() -> NoteFile.holding(text), this::openEditor, this::comeBack);
  }

  private void openEditor(NoteFile file) {
    try {
      host.edit(file.path(), 1);
    } catch (DrossException e) {
      host.say(e);
    }
    host.background(
        file::take,
        edited -> {
          area = new TextArea(edited);
          catchUp();
        },
        this::comeBack);
  }

  private void comeBack(DrossException failure) {
    host.say(failure);
    catchUp();
  }

  private void catchUp() {
    List<Event> typed = requireNonNull(typedMeanwhile);
    typedMeanwhile = null;
    host.replay(typed);
  }

  private void close() {
    host.close(this);
    catchUp();
  }
}

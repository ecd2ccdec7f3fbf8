package dev.dross.tui.screen;

import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.KeyMap;
import dev.dross.tui.widget.Overlay;
import dev.dross.tui.widget.Sheet;
import java.util.ArrayList;
import java.util.List;

/** Two sheets to switch between: the keys and commands, and the words and marks. */
final class Help implements Overlay {
  private Sheet front;
  private Sheet behind;

  /** Which keys work is settled now, so that the help is of the screen as the user left it. */
  Help(Screen screen, List<Line> keys, List<Verb> verbs, List<Term> terms) {
    front =
        new Sheet(
            screen.title() + ": keys. Tab: what the words and marks mean",
            theme -> keysAndVerbs(keys, verbs, theme),
            KeyMap.NAME_WIDTH);
    behind =
        new Sheet(
            screen.title() + ": words and marks. Tab: the keys",
            theme -> lines(terms, theme),
            KeyMap.NAME_WIDTH);
  }

  /** Shows the other sheet. */
  Help turned() {
    Sheet last = front;
    front = behind;
    behind = last;
    return this;
  }

  @Override
  public boolean handle(Event event) {
    if (!front.isAsking()
        && event instanceof Event.Key(String key)
        && key.matches("(Shift-)?Tab|Left|Right")) {
      turned();
      return true;
    }
    return front.handle(event);
  }

  @Override
  public void draw(Canvas canvas) {
    front.draw(canvas);
  }

  private static List<Line> keysAndVerbs(List<Line> keys, List<Verb> verbs, Theme theme) {
    List<Line> lines = new ArrayList<>(keys);
    lines.add(new Line());
    for (Verb verb : verbs) {
      lines.add(
          Line.of(":" + verb.name() + " ", theme.style(Tone.ACCENT).bold())
              .add(verb.argument() + " ", theme.style(Tone.MUTED))
              .padTo(KeyMap.NAME_WIDTH)
              .add(verb.help()));
    }

    return lines;
  }

  private static List<Line> lines(List<Term> terms, Theme theme) {
    List<Line> lines = new ArrayList<>();
    for (Term term : terms) {
      if (term.meaning().isEmpty()) {
        lines.add(new Line());
        lines.add(Line.of(term.name(), Style.PLAIN.bold()));
      } else {
        lines.add(
            Line.of(term.name() + " ", theme.style(Tone.ACCENT).bold())
                .padTo(KeyMap.NAME_WIDTH)
                .add(term.meaning()));
      }
    }
    return lines.subList(1, lines.size());
  }
}

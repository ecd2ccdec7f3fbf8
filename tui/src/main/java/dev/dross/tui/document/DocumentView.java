package dev.dross.tui.document;

import dev.dross.engine.Words;
import dev.dross.engine.syntax.Highlights;
import dev.dross.skelebuild.Entry;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.Searchable;
import dev.dross.tui.widget.TwoPanes;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;

/** Draws the entries beside the Markdown, which is scrolled to the entry in hand. */
final class DocumentView {
  final TwoPanes panes = new TwoPanes();
  private final Scroll list = panes.list;
  private final Scroll page = panes.text;
  private Rect rows = Rect.NONE;
  private int followed = -1;

  void draw(
      Canvas canvas, Rect area, DocumentState state, boolean busy, UnaryOperator<String> spell) {
    Theme theme = canvas.theme();
    panes.layOut(
        area,
        Math.clamp(area.width() * 2L / 5, 40, 72),
        Math.clamp(state.entries().size() + 2L, 3, Math.max(3, area.height() * 2 / 5)));
    Rect left = panes.listBox();
    Rect right = panes.textBox();
    rows = Pane.draw(canvas, left, "entries, with their tokens", !panes.isOnText());
    drawEntries(canvas, state);
    Pane.thumb(canvas, left, list);
    String status =
        busy
            ? ", working…"
            : state.stale() && !state.entries().isEmpty()
                ? spell.apply(", stale: {w} writes it")
                : "";
    Rect inside =
        Pane.draw(
                canvas,
                right,
                state.document().output()
                    + "   "
                    + Words.count(state.rendering().lines(), "line")
                    + ", "
                    + Words.count(state.tokens(), "token")
                    + status,
                panes.isOnText())
            .inset(1, 0);
    if (state.entries().isEmpty()) {
      canvas.putCentred(
          inside,
          List.of(
              Line.of("The document is empty.", Style.PLAIN.bold()),
              new Line(),
              Line.of(
                  spell.apply(
                      "Add an item with {a}, a file with {f}, a commit or other changes with {c}, or a note with {i}."),
                  theme.style(Tone.MUTED))));
      return;
    }
    int start = state.rendering().entries().get(state.selected()).line();
    if (start != followed) {
      followed = start;
      page.reset(start);
    }
    // The last entry starts at the top too, and wrapped prose takes more rows than it has lines.
    page.measure(state.page().size() + inside.height() - 1, inside.height());
    canvas.put(
        inside,
        page.shifted(
            state.page().rows(page.top(), inside.width(), inside.height(), theme), inside.width()));
    Pane.thumb(canvas, right, page);
  }

  /** The rows of the pane that has the keys. {@code select} takes an entry in hand. */
  Searchable searchable(DocumentState state, IntConsumer select) {
    if (panes.isOnText()) {
      return Searchable.scrolled(state.page().size(), state.page()::text, page, panes.textBox());
    }
    List<Entry> entries = state.entries();
    return new Searchable(
        entries.size(),
        at -> entries.get(at) instanceof Entry.Note note ? note.text() : entries.get(at).key(),
        state.selected(),
        select,
        panes.listBox());
  }

  private void drawEntries(Canvas canvas, DocumentState state) {
    Theme theme = canvas.theme();
    list.measure(state.entries().size(), rows.height());
    list.reveal(state.selected());
    for (int at = list.top();
        at < Math.min(state.entries().size(), list.top() + rows.height());
        at++) {
      Entry entry = state.entries().get(at);
      boolean missing = state.rendering().entries().get(at).problem().isPresent();
      Line line =
          Line.of(
                  Words.format("%s%2d ", at == state.selected() ? "▶" : " ", at),
                  theme.style(Tone.MUTED))
              .add(missing ? Line.of("missing", theme.style(Tone.BAD)) : kind(entry, theme))
              .padTo(12);
      int count = state.entryTokens().get(at);
      // An item and the hunk in it are shown once, by whichever entry comes first.
      String size = count == 0 && !missing ? " above " : Words.format(" %,5d ", count);
      Line tokens = Line.of(size, theme.style(Tone.MUTED));
      int room = rows.width() - tokens.width() - line.width();
      Line text =
          entry instanceof Entry.Note note
              ? Line.of(note.text().strip().lines().findFirst().orElse("")).fit(room)
              : Line.of(entry.key()).fitEnd(room);
      canvas.putRow(
          rows.row(at - list.top()),
          line.add(text.padTo(room)).add(tokens),
          at == state.selected());
    }
  }

  private static Line kind(Entry entry, Theme theme) {
    Style item = theme.style(Highlights.Syntax.FUNCTION);
    return switch (entry) {
      case Entry.Target target -> Line.of(target.view().bodies() ? "target" : "outline", item);
      case Entry.Pinned pinned -> Line.of(pinned.bodies() ? "target" : "outline", item);
      case Entry.WholeFile _, Entry.Range _ ->
          Line.of("source", theme.style(Highlights.Syntax.TYPE));
      case Entry.Change _ -> Line.of("hunk", theme.style(Highlights.Syntax.KEYWORD));
      case Entry.Note _ -> Line.of("note", theme.style(Tone.GOOD));
    };
  }
}

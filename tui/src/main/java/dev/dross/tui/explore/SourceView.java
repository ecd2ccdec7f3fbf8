package dev.dross.tui.explore;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.check.SettledFinding;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.lint.Level;
import dev.dross.engine.loss.Charge;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Highlights;
import dev.dross.tui.explore.split.Region;
import dev.dross.tui.explore.split.SourceWindow;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.Code;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.Searchable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Draws a file at one item, with the lines that cause loss marked in the gutter. */
final class SourceView implements SourceWindow {
  final Scroll scroll = new Scroll();

  /** As it was last drawn. */
  Searchable rows = Searchable.NONE;

  /** By line, the characters in which this copy differs from the one beside it. */
  Map<Integer, BitSet> differences = Map.of();

  /** Where two hold a line, the first counts. */
  List<Region> regions = List.of();

  private Rect inside = Rect.NONE;

  /** A line to reveal once the pane's size is known; 0 if there is none. */
  private int wanted;

  @Override
  public int topLine() {
    return scroll.top() + 1;
  }

  @Override
  public int step(String key) {
    return scroll.step(key);
  }

  @Override
  public Optional<Integer> lineAt(int x, int y) {
    return inside.contains(x, y) ? Optional.of(topLine() + y - inside.y()) : Optional.empty();
  }

  @Override
  public void reveal(int line) {
    wanted = line;
  }

  @Override
  public void startAt(int line) {
    scroll.reset(line - 2);
  }

  /** Starts at an item; for a module, or with {@code toMark}, near the first line to blame. */
  void jumpTo(Decl decl, List<Charge.Mark> marks, boolean toMark) {
    scroll.reset(
        (toMark || decl.kind() == ItemKind.MODULE) && !marks.isEmpty()
            ? Math.max(decl.line() - 1, marks.getFirst().line() - 3)
            : decl.line() - 1);
  }

  /** Starts at the first line of a copy. */
  void jumpTo(Charge.Lines copy) {
    scroll.reset(copy.line() - 1);
  }

  /** Of the {@code reasons} that mark a line, the first gives it its colour. */
  void draw(
      Canvas canvas,
      Rect area,
      Decl decl,
      List<Hotspot> reasons,
      Marks marks,
      Sources sources,
      String label,
      boolean focused) {
    Theme theme = canvas.theme();
    inside = Pane.draw(canvas, area, label + decl.file().path() + ":" + decl.line(), focused);
    Optional<Highlights> loaded = sources.get(decl.file().path());
    if (loaded.isEmpty()) {
      canvas.putCentred(inside, List.of(Line.of("Reading…", theme.style(Tone.MUTED))));
      return;
    }
    int count = loaded.get().source().lineCount();
    // An item near the end of its file still starts at the top of the pane.
    scroll.measure(
        Math.max(count, Math.min(count, decl.line()) - 1 + inside.height()), inside.height());
    if (wanted > 0) {
      scroll.reveal(wanted);
      scroll.reveal(Math.max(0, wanted - 2));
      scroll.reveal(wanted - 1);
      wanted = 0;
    }
    SourceText text = loaded.get().source();
    rows = Searchable.scrolled(count, row -> text.line(row + 1), scroll, area);
    // The notes on the right may hide up to a third of a line.
    int shift = scroll.left(Code.widest(text, topLine(), inside.height()) - inside.width() / 2);
    int digits = Math.max(3, String.valueOf(count).length());
    for (int row = 0; row < Math.min(inside.height(), count - scroll.top()); row++) {
      int number = scroll.top() + row + 1;
      boolean within = number >= decl.line() && number <= decl.item().endLine();
      Rect line = inside.row(row);
      Line note = new Line();
      Line gutter = Line.of(" ");
      for (Hotspot reason : reasons.reversed()) {
        for (Charge.Mark mark : reason.charge().marks()) {
          if (number >= mark.line() && number <= mark.endLine()) {
            gutter = Line.of("▌", theme.style(reason.dimension()));
            if (number == mark.line() && !mark.note().isEmpty()) {
              canvas.fill(
                  line, theme.page().on(theme.tint(theme.colour(reason.dimension()), 0.12)));
              note =
                  Line.of(" " + mark.note() + " ", theme.style(reason.dimension()).bold())
                      .add(note)
                      .fit(line.width() / 3);
            }
          }
        }
      }
      BitSet differs = differences.getOrDefault(number, new BitSet());
      Line code =
          Code.line(loaded.get(), number, theme, differs, style -> asDifferent(style, canvas));
      if (!differs.isEmpty()) {
        gutter = Line.of("~", theme.style(Tone.WARN).bold());
      }
      code = code.slice(shift, code.width());
      List<SettledFinding> findings = marks.at(decl.file().path(), number);
      if (!findings.isEmpty()) {
        Tone tone = findings.getFirst().level() == Level.DENY ? Tone.BAD : Tone.WARN;
        gutter = Line.of("▲", theme.style(tone));
        canvas.fill(line, theme.page().on(theme.tint(theme.colour(tone), 0.12)));
        note =
            Line.of(
                    " "
                        + findings.stream()
                            .map(SettledFinding::message)
                            .distinct()
                            .collect(joining("; "))
                        + " ",
                    theme.style(tone))
                .fit(Math.max(line.width() / 3, line.width() - code.width() - digits - 5));
      }
      Region region = regions.stream().filter(one -> one.holds(number)).findFirst().orElse(null);
      if (region != null) {
        canvas.fill(line, region.paper(theme));
        gutter = region.gutter(number, theme);
        // The name stays in sight when the region's start is scrolled away.
        note = number == region.line() || row == 0 ? region.tag(theme).fit(line.width() / 2) : note;
      }
      Boolean ran = marks.coverage(decl.file().path()).get(number);
      Line covered =
          ran == null
              ? Line.of(" ")
              : Line.of(ran ? "✓" : "✗", theme.style(ran ? Tone.GOOD : Tone.BAD));
      canvas.put(
          line.dropRight(note.width()),
          new Line()
              .padTo(digits + 1 - String.valueOf(number).length())
              .add(String.valueOf(number), theme.style(within ? Tone.MUTED : Tone.BORDER))
              .add(covered)
              .add(gutter)
              .add(code));
      canvas.putRight(line, note);
    }
    Pane.thumb(canvas, area, scroll);
  }

  private static Style asDifferent(Style style, Canvas canvas) {
    Theme theme = canvas.theme();
    return canvas.isColoured()
        ? style.on(theme.tint(theme.colour(Tone.WARN), 0.3)).bold()
        : style.reversed();
  }
}

package dev.dross.tui.screen;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Band;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.term.Event;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The first row: the project, the tabs with their marks, and the loss. */
final class TopRow {
  private final Map<Screen, Rect> tabs = new HashMap<>();
  private Rect loss = Rect.NONE;

  void draw(Canvas canvas, List<Screen> screens, Screen front, Analysis analysis, Log log) {
    Theme theme = canvas.theme();
    Rect row = canvas.area().top(1);
    canvas.fill(row, theme.page().on(theme.colour(Tone.BAR)));
    Line left = Line.of(" dross ", theme.style(Tone.ACCENT).bold());
    if (row.width() >= 60) {
      left.add(Line.of(" " + analysis.project().title(), Style.PLAIN.bold()).fit(row.width() / 6))
          .add("  ");
    }
    for (Screen tab : screens) {
      boolean isFront = tab.equals(front);
      String title =
          row.width() >= 100 || (isFront && row.width() >= 72)
              ? tab.title()
              : tab.title().split(" ", 2)[0];
      String label = tab.key() + (row.width() >= 72 || isFront ? " " + title : "");
      Style style = isFront ? theme.style(Tone.ACCENT).bold() : theme.style(Tone.MUTED);
      int start = left.width();
      left.add((isFront ? "[" : " ") + label, style);
      log.unseenOn(tab.key())
          .ifPresent(result -> left.add(" ●", theme.style(result.tone()).bold()));
      left.add(isFront ? "]" : " ", style);
      tabs.put(tab, row.dropLeft(start).left(left.width() - start));
    }
    canvas.put(row, left);
    analysis
        .current()
        .ifPresent(
            assessment -> {
              Line line = lossOf(assessment, analysis, theme, row.width() - left.width());
              loss = row.right(line.width());
              canvas.putRight(row, line);
            });
  }

  Optional<Screen> tabAt(Event.Mouse mouse) {
    return tabs.keySet().stream()
        .filter(tab -> requireNonNull(tabs.get(tab)).contains(mouse.x(), mouse.y()))
        .findFirst();
  }

  boolean isOverLoss(Event.Mouse mouse) {
    return loss.contains(mouse.x(), mouse.y());
  }

  /** The fullest form that fits. While a file does not parse, nothing in it is green. */
  private static Line lossOf(Assessment assessment, Analysis analysis, Theme theme, int room) {
    int unread = analysis.unread().size();
    Band band = assessment.band();
    Style verdict =
        theme
            .style(
                band == Band.POOR
                    ? Tone.BAD
                    : band == Band.FAIR || unread > 0 ? Tone.WARN : Tone.GOOD)
            .bold();
    Line number =
        Line.of(" loss ", theme.style(Tone.MUTED))
            .add(Words.format("%.3f%s ", assessment.composite(), unread > 0 ? "?" : ""), verdict);
    double moved = analysis.sinceLaunch();
    Line withMove =
        new Line()
            .add(number)
            .add(
                Math.abs(moved) < 1e-7 ? "" : "(" + Words.delta(moved) + ") ",
                theme.style(unread > 0 ? Tone.MUTED : moved < 0 ? Tone.GOOD : Tone.BAD));
    String words =
        analysis.isRunning()
            ? "scoring…"
            : unread == 0
                ? band.label()
                : unread == 1 ? "1 file does not parse" : unread + " files do not parse";
    Line full = new Line().add(withMove).add(" " + words + " ", verdict);
    return Stream.of(full, withMove)
        .filter(line -> line.width() <= room)
        .findFirst()
        .orElse(number);
  }
}

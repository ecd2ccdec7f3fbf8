package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Frame;
import dev.dross.tui.explore.split.Shrinkage;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Rgb;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.widget.Scroll;
import java.util.List;
import java.util.Optional;

/** Draws the flamegraph, and under it a pointer that names the selection however narrow that is. */
final class FlameView {
  final Shrinkage shrinkage = new Shrinkage();
  private final Scroll scroll = new Scroll();
  private Rect bars = Rect.NONE;

  void draw(Canvas canvas, Rect area, ExploreState state) {
    bars = area.dropBottom(1);
    FlameLayout layout = state.selection().layout(area.width());
    FlameLayout.Cell selected = layout.nearest(state.selection().frame());
    scroll.measure(layout.height(), bars.height());
    scroll.reveal(Math.min(layout.height() - 1, state.selection().zoomDepth() + bars.height() - 1));
    scroll.reveal(state.selection().zoomDepth());
    scroll.reveal(selected.row());
    for (int row = 0; row < bars.height(); row++) {
      for (FlameLayout.Cell cell : layout.row(scroll.top() + row)) {
        drawCell(
            canvas,
            bars.row(row).dropLeft(cell.x()).left(cell.width()),
            cell,
            state,
            cell.frame().key().equals(selected.frame().key()));
      }
    }
    drawPointer(canvas, area.bottom(1), selected, state);
  }

  /** The frame under the mouse. */
  Optional<Frame> at(int x, int y, ExploreState state) {
    return bars.contains(x, y)
        ? state
            .selection()
            .layout(bars.width())
            .at(x - bars.x(), y - bars.y() + scroll.top())
            .map(FlameLayout.Cell::frame)
        : Optional.empty();
  }

  private void drawCell(
      Canvas canvas, Rect area, FlameLayout.Cell cell, ExploreState state, boolean selected) {
    Theme theme = canvas.theme();
    Frame frame = cell.frame();
    boolean lit = state.search().lights(frame);
    Optional<RevisionBaseline.Verdict> verdict =
        state.baseline().map(baseline -> baseline.judge(frame));
    Style style;
    if (selected) {
      style = theme.selection();
    } else if (!lit) {
      style = theme.style(Tone.MUTED).on(theme.tint(theme.colour(Tone.MUTED), 0.15));
    } else if (verdict.isPresent()) {
      Rgb hue = theme.colour(verdict.get().tone);
      style =
          theme
              .style(Tone.TEXT)
              .on(theme.tint(hue, verdict.get() == RevisionBaseline.Verdict.SAME ? 0.2 : 0.5));
    } else if (cell.row() == 0
        || cell.row() < state.selection().zoomDepth()
        || FlameLayout.isMerged(frame)) {
      style =
          theme
              .style(Tone.TEXT)
              .on(
                  theme.tint(
                      theme
                          .colour(cell.row() == 0 ? Tone.MUTED : Tone.BORDER)
                          .mix(theme.colour(frame.leading()), cell.row() == 0 ? 0 : 0.45),
                      0.42));
    } else {
      style =
          theme
              .style(Tone.FRAME_TEXT)
              .on(theme.shade(frame.leading(), cell.position() + cell.row()));
    }
    if (FlameLayout.holds(frame, state.selection().frame()) || (lit && state.search().isOn())) {
      style = style.bold();
    }
    canvas.fill(area, style);
    Line edge =
        selected
            ? Line.of("▶", style)
            : canvas.isColoured()
                ? Line.of(
                    "▏", new Style(theme.colour(Tone.BACKGROUND), style.paper(), false, false))
                : Line.of(
                    lit && state.search().isOn() ? "*" : verdict.map(own -> own.edge).orElse("│"),
                    style);
    FlameLayout.Cell parent = cell.parent();
    Line name =
        Line.of(
            Labels.of(
                frame, parent == null ? List.of() : parent.frame().children(), area.width() - 1),
            style);
    Line label = edge.add(name);
    canvas.put(area, label);
    double share = state.assessment().share(frame.loss());
    double going = shrinkage.of(frame);
    Line note = Line.of(Words.percent(share) + " ", style);
    if (going > 0) {
      drawGoing(canvas, area, label, style, share, going);
    } else if (name.width() > 0 && name.width() + note.width() + 8 <= area.width()) {
      canvas.putRight(area, note);
    }
  }

  /** Hatches the end of a frame that a proposal would take away, around its {@code label}. */
  private static void drawGoing(
      Canvas canvas, Rect area, Line label, Style style, double share, double going) {
    Theme theme = canvas.theme();
    Style hatch = theme.style(Tone.GOOD).on(theme.tint(theme.colour(Tone.GOOD), 0.12));
    Style text = theme.style(Tone.TEXT).on(theme.tint(theme.colour(Tone.GOOD), 0.3)).bold();
    int kept = area.width() - Math.max(1, (int) Math.round(going * area.width()));
    Line all =
        label
            .restyled(style.isReversed() ? style : text)
            .add("░".repeat(Math.max(0, area.width() - label.width())), hatch);
    canvas.put(area.dropLeft(kept), all.slice(kept, area.width()));
    Line note =
        Line.of(
            " " + Words.percent(share) + " → " + Words.percent(share * (1 - going)) + " ", text);
    if (Math.max(label.width(), kept) + note.width() + 2 <= area.width()) {
      canvas.putRight(area, note);
    } else if (label.width() + note.width() < kept) {
      canvas.putRight(area.left(kept), Line.of(note.toString(), style));
    }
  }

  private static void drawPointer(
      Canvas canvas, Rect row, FlameLayout.Cell cell, ExploreState state) {
    Theme theme = canvas.theme();
    Style strong =
        theme.style(state.focus == ExploreState.Focus.GRAPH ? Tone.ACCENT : Tone.MUTED).bold();
    List<String> names =
        cell.path().stream()
            .skip(cell.row() > 0 ? 1 : 0)
            .filter(frame -> !FlameLayout.isMerged(frame) || frame.key().equals(cell.frame().key()))
            .map(Frame::name)
            .toList();
    Line text =
        Line.of(String.join(" › ", names), Style.PLAIN.bold())
            .add(
                "  " + Words.percent(state.assessment().share(cell.frame().loss())),
                theme.style(Tone.MUTED));
    state
        .baseline()
        .ifPresent(baseline -> text.add("  ").add(baseline.describe(cell.frame(), theme)));
    Rect after = row.dropLeft(cell.x() + 2);
    Rect before = row.left(cell.x() - 1);
    canvas.put(row.dropLeft(cell.x()), Line.of("▲", strong));
    if (text.width() <= after.width() || after.width() >= before.width()) {
      canvas.put(after, text.fitEnd(after.width()));
    } else {
      canvas.putRight(before, text.fitEnd(before.width()));
    }
  }
}

package dev.dross.tui.explore.compiler;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.compiler.Body;
import dev.dross.engine.compiler.Insight;
import dev.dross.engine.compiler.Layout;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.loss.ShortNames;
import dev.dross.engine.model.Decl;
import dev.dross.engine.syntax.Highlights;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.Code;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.Searchable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Draws an item's source with the types of its variables beside their lines, and its panics and
 * drops in the gutter.
 */
final class CompilerView {
  private static final Pattern MODULES = Pattern.compile("\\b([a-z_]\\w*::)+");

  final Scroll scroll = new Scroll();

  /** As it was last drawn. */
  Searchable rows = Searchable.NONE;

  void draw(Canvas canvas, Rect area, Insight insight, Sources sources, boolean focused) {
    Rect code = area;
    if (!insight.layouts().isEmpty()) {
      Layout layout = insight.layouts().getFirst();
      List<Line> lines = LayoutBar.lines(layout, canvas.theme(), area.width() - 4);
      Rect top = area.top(Math.min(lines.size() + 2, area.height() / 2));
      canvas.put(Pane.draw(canvas, top, layout.path(), false).inset(1, 0), lines);
      code = area.dropTop(top.height());
    }
    Decl item = insight.item();
    Rect inside =
        Pane.draw(
            canvas,
            code,
            "compiler: "
                + ShortNames.of(item)
                + "  "
                + item.file().path()
                + ":"
                + item.line()
                + "  "
                + summary(insight),
            focused);
    Highlights file = sources.get(item.file().path()).orElse(null);
    if (file == null) {
      return;
    }
    int count = file.source().lineCount();
    scroll.measure(Math.max(count, item.line() - 1 + inside.height()), inside.height());
    rows = Searchable.scrolled(count, row -> file.source().line(row + 1), scroll, code);
    int shift =
        scroll.left(
            Code.widest(file.source(), scroll.top() + 1, inside.height()) - inside.width() / 2);
    for (int row = 0; row < Math.min(inside.height(), count - scroll.top()); row++) {
      drawLine(canvas, inside.row(row), insight, file, scroll.top() + row + 1, shift);
    }
    Pane.thumb(canvas, code, scroll);
  }

  private static String summary(Insight insight) {
    if (insight.bodies().isEmpty()) {
      return insight.item().kind() == ItemKind.FUNCTION ? "not in this build" : "";
    }
    return "! "
        + Words.count(
            insight.bodies().stream().mapToInt(body -> body.panics().size()).sum(), "panic")
        + "  ↓ "
        + Words.count(
            insight.bodies().stream().mapToInt(body -> body.drops().size()).sum(), "drop");
  }

  private static void drawLine(
      Canvas canvas, Rect row, Insight insight, Highlights file, int number, int shift) {
    Theme theme = canvas.theme();
    List<Body> bodies = insight.bodies();
    String types =
        join(
            bodies.stream()
                .flatMap(body -> body.locals().stream())
                .filter(local -> local.hasName() && local.line() == number)
                .map(local -> local.name() + ": " + local.type()));
    String panics =
        join(
            bodies.stream()
                .flatMap(body -> body.panics().stream())
                .filter(panic -> panic.line() == number)
                .map(Body.Panic::kind));
    String drops =
        join(
            bodies.stream()
                .flatMap(body -> body.drops().stream())
                .filter(drop -> drop.line() == number)
                .map(drop -> drop.name().isEmpty() ? drop.type() : drop.name()));
    boolean within = number >= insight.item().line() && number <= insight.item().item().endLine();
    Line code =
        Line.of(Words.format("%4d ", number), theme.style(within ? Tone.MUTED : Tone.BORDER))
            .add(panics.isEmpty() ? " " : "!", theme.style(Tone.BAD).bold())
            .add(drops.isEmpty() ? " " : "↓", theme.style(Tone.WARN))
            .add(" ")
            .add(Code.line(file, number, theme).slice(shift, Integer.MAX_VALUE));
    Line note =
        Line.of(panics.isEmpty() ? "" : "  " + panics, theme.style(Tone.BAD))
            .add(types.isEmpty() ? "" : "  " + types, theme.style(Tone.ACCENT))
            .add(drops.isEmpty() ? "" : "  drops " + drops, theme.style(Tone.WARN))
            .fit(Math.max(row.width() / 3, row.width() - code.width()));
    canvas.put(row.dropRight(note.width()), code);
    canvas.putRight(row, note);
  }

  private static String join(Stream<String> parts) {
    return parts
        .map(part -> MODULES.matcher(part).replaceAll(""))
        .distinct()
        .collect(joining(", "));
  }
}

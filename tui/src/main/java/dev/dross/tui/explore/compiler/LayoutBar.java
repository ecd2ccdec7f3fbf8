package dev.dross.tui.explore.compiler;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.compiler.Layout;
import dev.dross.engine.compiler.text.SizeReader;
import dev.dross.engine.loss.Dimension;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.List;

/** A type's bytes as a bar of its fields and padding. For an enum it is the largest variant. */
final class LayoutBar {
  private LayoutBar() {}

  static List<Line> lines(Layout layout, Theme theme, int width) {
    List<Line> lines = new ArrayList<>();
    String variant =
        layout.variants().isEmpty() ? "" : "; the bar is " + layout.variants().getFirst().name();
    lines.add(
        Line.of(
            Words.format(
                "%s of %s, aligned to %d, with %,d of padding (░)%s",
                layout.kind(),
                Words.count(layout.size(), "byte"),
                layout.align(),
                layout.padding(),
                variant)));
    List<SizeReader.Field> fields =
        new ArrayList<>(
            layout.tag() > 0 && layout.kind().equals("enum")
                ? List.of(new SizeReader.Field("tag", 0, layout.tag()))
                : List.of());
    fields.addAll(layout.largest());
    lines.add(bar(fields, Math.max(1, layout.size()), theme, width));
    lines.addAll(
        Line.of(
                fields.stream()
                    .map(field -> field.name() + " " + field.size() + "@" + field.offset())
                    .collect(joining("  ")),
                theme.style(Tone.MUTED))
            .wrap(width));
    layout
        .advice()
        .forEach(advice -> lines.addAll(Line.of(advice, theme.style(Tone.WARN)).wrap(width)));
    return lines;
  }

  private static Line bar(List<SizeReader.Field> fields, long size, Theme theme, int width) {
    Line bar = new Line();
    int colour = 0;
    for (SizeReader.Field field : fields) {
      pad(bar, (int) (field.offset() * width / size), theme);
      int cells = (int) ((field.offset() + field.size()) * width / size) - bar.width();
      if (cells > 0) {
        Style style =
            theme.style(Dimension.values()[colour++ % Dimension.values().length]).reversed();
        bar.add(Line.of("▏" + field.name()).fit(cells).padTo(cells).restyled(style));
      }
    }
    pad(bar, width, theme);
    return bar;
  }

  private static void pad(Line bar, int end, Theme theme) {
    bar.add("░".repeat(Math.max(0, end - bar.width())), theme.style(Tone.MUTED));
  }
}

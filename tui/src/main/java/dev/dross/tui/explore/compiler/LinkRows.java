package dev.dross.tui.explore.compiler;

import dev.dross.engine.compiler.Insight;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.screen.Sources;
import dev.dross.tui.widget.Code;
import dev.dross.tui.widget.Picker;
import java.util.List;
import java.util.stream.IntStream;

/** How the callers, callees and types of an item are listed for choosing. */
record LinkRows(Sources sources) implements Picker.Rows<Insight.Link> {
  @Override
  public String text(Insight.Link link) {
    return link.item().path() + "  " + link.item().file().path() + ":" + link.line();
  }

  @Override
  public String tag(Insight.Link link) {
    return link.item().kind().keyword();
  }

  @Override
  public List<Line> preview(Insight.Link link, Theme theme, int rows) {
    return sources.get(link.item().file().path()).stream()
        .flatMap(
            file ->
                IntStream.rangeClosed(
                        link.line(), Math.min(file.source().lineCount(), link.line() + rows))
                    .mapToObj(line -> Code.line(file, line, theme)))
        .toList();
  }
}

package dev.dross.tui.explore;

import dev.dross.engine.session.Notice;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.widget.Picker;
import java.util.List;

/** How the warnings are listed. One that names a line can be opened there. */
record WarningRows() implements Picker.Rows<Notice> {
  @Override
  public String text(Notice notice) {
    return notice
        .located()
        .map(warning -> warning.file() + ":" + warning.line())
        .orElse(notice.text());
  }

  @Override
  public String tag(Notice notice) {
    return "";
  }

  @Override
  public List<Line> preview(Notice notice, Theme theme, int rows) {
    return Line.of(notice.text(), theme.style(Tone.WARN)).wrap(50);
  }
}

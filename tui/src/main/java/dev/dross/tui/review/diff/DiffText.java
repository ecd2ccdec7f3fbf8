package dev.dross.tui.review.diff;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.session.Proposed;
import dev.dross.engine.syntax.Highlights;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rgb;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A diff as lines on screen: numbered, highlighted, with the changed words marked. */
public final class DiffText {
  private final List<Row> rows;

  /** The lines as last asked for, since a long diff is too slow to lay out for every frame. */
  private final Map<Look, List<Line>> drawn = new HashMap<>();

  /** How to draw it. With {@code folded}, a run of moved lines takes one row. */
  public record Look(Theme theme, int width, boolean coloured, boolean folded) {}

  private DiffText(List<Row> rows) {
    this.rows = rows;
  }

  public static DiffText ofUnified(String diff) {
    return new DiffText(UnifiedDiff.rows(diff));
  }

  /** The changed lines of several fixes, each under its place. */
  public static DiffText ofGroup(List<Candidate> fixes) {
    List<Row> rows = new ArrayList<>();
    for (Candidate fix : fixes) {
      rows.add(Row.heading(fix.location()));
      UnifiedDiff.rows(fix.diff()).stream().filter(Row::isEdited).forEach(rows::add);
    }
    return new DiffText(rows);
  }

  public static DiffText of(Proposed proposed) {
    return new DiffText(
        proposed.isInOneFile()
            ? MovedDiff.rows(proposed)
            : UnifiedDiff.rows(proposed.candidate().diff()));
  }

  public boolean hasMoves() {
    return rows.stream().anyMatch(Row::isMoved);
  }

  /** Which of its {@link #lines} has the change nearest to a line: a fix's own, not its import. */
  public int lineNear(int line, Look look) {
    int row =
        IntStream.range(0, rows.size())
            .filter(at -> rows.get(at).isEdited())
            .boxed()
            .min(
                Comparator.comparingInt(
                    at -> line == 0 ? at : Math.abs(rows.get(at).number() - line)))
            .orElse(0);
    return lines(rows.subList(0, row), look).size();
  }

  /** Which of its {@link #lines} starts the definition of a helper. */
  public int lineOf(String helper, Look look) {
    return lines(rows.stream().takeWhile(row -> !row.declares(helper)).toList(), look).size();
  }

  public List<Line> lines(Look look) {
    drawn.keySet().retainAll(Set.of(look));
    return drawn.computeIfAbsent(look, _ -> lines(rows, look));
  }

  private static List<Line> lines(List<Row> rows, Look look) {
    List<Line> lines = new ArrayList<>();
    for (int at = 0; at < rows.size(); ) {
      Row row = rows.get(at);
      List<Row> run =
          rows.subList(at, rows.size()).stream()
              .takeWhile(
                  other ->
                      other.isMoved()
                          && other.kind() == row.kind()
                          && other.fold().equals(row.fold()))
              .toList();
      // To fold one line would save nothing.
      if (look.folded() && run.size() > 1) {
        lines.add(fold(run, look));
        at += run.size();
      } else {
        lines.addAll(drawn(row, look));
        at++;
      }
    }
    return lines;
  }

  private static Line fold(List<Row> run, Look look) {
    Row first = run.getFirst();
    Style style = look.theme().style(Tone.ACCENT).on(paper(first, look.theme()));
    Line line =
        gutter(first, true, look.theme())
            .add(
                " "
                    .repeat(
                        Line.of(
                                run.stream()
                                    .map(Row::text)
                                    .filter(text -> !text.isBlank())
                                    .findFirst()
                                    .orElse(""))
                            .indent()),
                style)
            .add("… " + Words.count(run.size(), "line") + " " + first.fold(), style);
    return filled(line.fit(look.width()), first, look);
  }

  private static List<Line> drawn(Row row, Look look) {
    Line code = code(row, look);
    int room = Math.max(8, look.width() - 8);
    List<Line> lines = new ArrayList<>();
    // What changed must be seen, so those lines wrap.
    for (Line part : row.isEdited() ? wrapped(code, room) : List.of(code)) {
      Line gutter = gutter(row, lines.isEmpty() && row.kind() != Row.Kind.HEADING, look.theme());
      lines.add(filled(gutter.add(part), row, look));
    }
    return lines;
  }

  /** Breaks between words where it can, and keeps the rest under the line's own start. */
  private static List<Line> wrapped(Line code, int room) {
    if (code.width() <= room) {
      return List.of(code);
    }
    int indent = Math.min(code.indent(), room / 3);
    return code.slice(code.indent(), code.width()).wrap(room - indent).stream()
        .map(part -> code.slice(0, indent).add(part))
        .toList();
  }

  private static Line code(Row row, Look look) {
    Theme theme = look.theme();
    Rgb paper = paper(row, theme);
    Line code = new Line();
    int at = 0;
    for (Highlights.Run run : row.runs()) {
      Style style = (row.isMoved() ? theme.style(Tone.MUTED) : theme.style(run.syntax())).on(paper);
      Style marked =
          look.coloured()
              ? theme.style(Tone.TEXT).on(theme.tint(tone(row, theme), 0.38)).bold()
              : style.reversed();
      for (int character : run.text().codePoints().toArray()) {
        code.add(Character.toString(character), row.changed().get(at) ? marked : style);
        at += Character.charCount(character);
      }
    }
    return code;
  }

  private static Line gutter(Row row, boolean numbered, Theme theme) {
    Rgb paper = paper(row, theme);
    return Line.of(
            numbered ? Words.format("%5d ", row.number()) : "      ",
            theme.style(Tone.MUTED).on(paper))
        .add(row.kind().sign + " ", Style.of(tone(row, theme)).on(paper).bold());
  }

  private static Line filled(Line line, Row row, Look look) {
    return line.add(
        " ".repeat(Math.max(0, look.width() - line.width())),
        Style.PLAIN.on(paper(row, look.theme())));
  }

  private static Rgb tone(Row row, Theme theme) {
    return theme.colour(
        switch (row.kind()) {
          case ADDED -> Tone.GOOD;
          case REMOVED -> Tone.BAD;
          case ADJUSTED -> Tone.WARN;
          case SAME, HEADING, MOVED_OUT, MOVED_IN -> Tone.ACCENT;
        });
  }

  private static Rgb paper(Row row, Theme theme) {
    return theme.tint(tone(row, theme), row.isEdited() ? 0.12 : row.isMoved() ? 0.07 : 0);
  }
}

package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.check.Tally;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Dimension;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The row above the graph: what its colours mean, and what is going on. */
final class Legend {
  /** Where each entry was last drawn, for the mouse. */
  final Map<Dimension, Rect> places = new EnumMap<>(Dimension.class);

  void draw(Canvas canvas, Rect row, ExploreState state, UnaryOperator<String> spell) {
    Theme theme = canvas.theme();
    Line status = status(state, theme, spell);
    if (state.baseline().isPresent() || state.showsFindings()) {
      places.clear();
      canvas.put(
          row.dropRight(status.width()),
          state
              .baseline()
              .map(baseline -> comparison(baseline, state, theme))
              .orElseGet(() -> categories(state, theme)));
      canvas.putRight(row, status);
      return;
    }
    List<Assessment.Score> scores = state.scores();
    int room = row.width() - status.width();
    int detailed = scores.size();
    // Where the row is short, the smallest shares go first, and the names last.
    while (detailed > 0
        && entries(state, theme, detailed).stream().mapToInt(Line::width).sum() > room) {
      detailed--;
    }
    List<Line> entries = entries(state, theme, detailed);
    Line line = new Line();
    places.clear();
    for (int at = 0; at < entries.size(); at++) {
      Dimension dimension = scores.get(at).dimension();
      if (line.width() + entries.get(at).width() <= room) {
        places.put(dimension, row.dropLeft(line.width()).left(entries.get(at).width()));
        line.add(entries.get(at));
      } else if (state.dimension().equals(Optional.of(dimension))) {
        places.clear();
        line = entries.get(at);
      }
    }
    canvas.put(row, line);
    canvas.putRight(row, status);
  }

  /** The legend's entries; the first {@code detailed} show their share. */
  private static List<Line> entries(ExploreState state, Theme theme, int detailed) {
    List<Line> entries = new ArrayList<>();
    for (Assessment.Score score : state.scores()) {
      boolean only = state.dimension().equals(Optional.of(score.dimension()));
      boolean on = state.dimension().isEmpty() && score.loss() > 0;
      String text =
          score.dimension().label()
              + (only || entries.size() < detailed
                  ? " " + Words.percent(state.assessment().share(score.loss()))
                  : "");
      entries.add(
          Line.of(" ■ ", Style.of(theme.colour(score.dimension())))
              .add(
                  only ? "[" + text + "]" : text,
                  only ? Style.PLAIN.bold() : theme.style(on ? Tone.TEXT : Tone.MUTED)));
    }
    return entries;
  }

  private static Line comparison(RevisionBaseline baseline, ExploreState state, Theme theme) {
    double before = baseline.assessment().composite();
    double after = state.assessment().composite();
    Line line =
        Line.of(
            Words.format(
                " against %s: %s (%s) ",
                baseline.revision(),
                Words.change(before, "→", after),
                before == 0 ? Words.delta(after) : Words.signedShare(after - before, before)),
            Style.PLAIN.bold());
    Arrays.stream(RevisionBaseline.Verdict.values())
        .forEach(
            verdict ->
                line.add(" ■ ", theme.style(verdict.tone))
                    .add(verdict.name().toLowerCase(Locale.ROOT)));
    return line;
  }

  private static Line status(ExploreState state, Theme theme, UnaryOperator<String> spell) {
    Search search = state.search();
    if (search.isOn()) {
      String found =
          search.matches().isEmpty()
              ? "no match"
              : Words.format(
                  "%,d found, %s of the loss",
                  search.matches().size(), Words.percent(state.assessment().share(search.loss())));
      return Line.of(" /" + search.regex(), theme.style(Tone.ACCENT).bold())
          .fit(20)
          .add(" " + found + " ", theme.style(search.matches().isEmpty() ? Tone.WARN : Tone.TEXT));
    }
    if (state.isWeighed()) {
      return Line.of(" weighed by churn ", theme.style(Tone.ACCENT).bold());
    }
    int warnings = state.warnings;
    return Line.of(
            state.assessment().workspace().isExact() ? " exact calls " : "",
            theme.style(Tone.ACCENT).bold())
        .add(
            warnings == 0 ? "" : " " + Words.count(warnings, "warning") + spell.apply(" ({w}) "),
            theme.style(Tone.WARN));
  }

  private static Line categories(ExploreState state, Theme theme) {
    Line line =
        Line.of(
            " " + Words.count(Math.round(state.assessment().composite()), "finding") + " ",
            Style.PLAIN.bold());
    state.marks().findings().stream()
        .filter(found -> found.item() != null)
        .collect(
            Collectors.groupingBy(
                found -> found.lint().category(), TreeMap::new, Collectors.counting()))
        .forEach(
            (category, count) ->
                line.add(" ■ ", Style.of(theme.colour(Tally.hue(category))))
                    .add(category.id() + " " + count));
    return line;
  }
}

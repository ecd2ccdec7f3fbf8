package dev.dross.tui.explore;

import dev.dross.engine.Words;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Frame;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.loss.ShortNames;
import dev.dross.engine.model.Decl;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The text that explains a selection: an item's reasons, or a group's worst items.
 *
 * @param links is told of each line that names an item
 */
record Reasons(
    ExploreState state,
    Theme theme,
    int width,
    UnaryOperator<String> spell,
    BiConsumer<Line, Decl> links) {
  private static final int LISTED = 100;

  String title() {
    Frame frame = state.selection().frame();
    Decl decl = frame.decl();
    if (FlameLayout.isMerged(frame)) {
      return Words.count(frame.children().size(), "small frame");
    }
    return decl == null ? frame.name() : decl.path();
  }

  /** With {@code roomy}, parts are set off by blank lines. */
  List<Line> lines(boolean roomy) {
    List<Line> lines = new ArrayList<>();
    List<Hotspot> hotspots =
        state.isOnItem() ? state.reasons() : state.selection().frame().hotspots();
    double loss = hotspots.stream().mapToDouble(Hotspot::loss).sum();
    Line total =
        Line.of(
            share(loss) + (state.showsFindings() ? " of all findings" : " of all loss") + "  ",
            Style.PLAIN.bold());
    if (!state.isOnItem()) {
      lines.add(
          total.add(
              state.showsFindings() ? count(loss) : Words.count(hotspots.size(), "hotspot"),
              theme.style(Tone.MUTED)));
      hotspots.stream().limit(LISTED).forEach(hotspot -> worstItem(hotspot, roomy, lines));
      return lines;
    }
    if (roomy) {
      lines.add(total.add(state.showsFindings() ? count(loss) : "", theme.style(Tone.MUTED)));
    }
    hotspots.forEach(hotspot -> reason(hotspot, roomy, lines));
    state
        .marks()
        .coverage(state.hotspot().decl())
        .ifPresent(
            covered ->
                lines.add(roomy ? 1 : lines.size(), Line.of(covered, theme.style(Tone.MUTED))));
    state.fixable().stream()
        .limit(1)
        .filter(
            _ ->
                roomy
                    && state.marks().findings().stream()
                        .anyMatch(
                            found ->
                                state.hotspot().decl().equals(found.item())
                                    && found.lint().tier() > 0))
        .forEach(
            _ ->
                lines.addAll(
                    List.of(
                        new Line(),
                        Line.of(spell.apply("{s}"), theme.style(Tone.ACCENT).bold())
                            .add(" stages its fixes", theme.style(Tone.MUTED)))));
    hotspots.forEach(hotspot -> related(hotspot, roomy, lines));
    return lines;
  }

  private void reason(Hotspot hotspot, boolean roomy, List<Line> lines) {
    Line heading =
        Line.of("■ " + hotspot.label(), theme.style(hotspot.dimension()).bold())
            .add(" " + share(hotspot.loss()) + "  ", theme.style(Tone.MUTED));
    if (roomy) {
      lines.add(new Line());
      lines.add(heading);
      int fix = hotspot.detail().lastIndexOf(": ");
      Stream.of(
              Line.of(hotspot.detail().substring(0, fix)),
              Line.of("→" + hotspot.detail().substring(fix + 1), theme.style(Tone.GOOD)))
          .flatMap(line -> line.wrap(width - 2).stream())
          .forEach(part -> lines.add(Line.of("  ").add(part)));
      Line.of(marksOf(hotspot), theme.style(Tone.MUTED)).wrap(width - 2).stream()
          .filter(part -> part.width() > 0)
          .forEach(part -> lines.add(Line.of("  ").add(part)));
    } else {
      lines.addAll(heading.add(hotspot.detail()).wrap(width));
    }
  }

  /** What the notes in the source say. */
  private String marksOf(Hotspot hotspot) {
    return switch (state.showsFindings() ? Dimension.LINT_DEBT : hotspot.dimension()) {
      case COMPLEXITY -> "+3 beside a line is what it adds: 1, and 1 for each level of nesting";
      case STATE_CARDINALITY -> "x2 marks a flag, which doubles the states";
      case DUPLICATION -> "~ marks a line in which the copies differ";
      default -> "";
    };
  }

  private void related(Hotspot hotspot, boolean roomy, List<Line> lines) {
    List<Decl> related = hotspot.charge().related();
    boolean twins = !related.isEmpty() && hotspot.dimension() == Dimension.DUPLICATION;
    if (related.size() > (twins ? 1 : 0)) {
      if (roomy) {
        lines.add(new Line());
      }
      lines.add(Line.of(twins ? "Copies in" : "Modules called", theme.style(Tone.MUTED).bold()));
      for (Decl decl : related) {
        lines.add(Line.of("  ").add(Line.of(decl.path()).fitEnd(width - 2)));
        links.accept(lines.getLast(), decl);
      }
    }
  }

  private void worstItem(Hotspot hotspot, boolean roomy, List<Line> lines) {
    if (roomy && lines.size() == 1) {
      lines.add(new Line());
    }
    Line row =
        Line.of(Words.format("%5s ", share(hotspot.loss())), theme.style(Tone.MUTED))
            .add(hotspot.label(), theme.style(hotspot.dimension()))
            .padTo(18);
    lines.add(row.add(Line.of(ShortNames.of(hotspot.decl())).fitEnd(width - row.width())));
    links.accept(row, hotspot.decl());
  }

  private static String count(double findings) {
    return Words.count(Math.round(findings), "finding");
  }

  private String share(double loss) {
    return Words.percent(state.assessment().share(loss));
  }
}

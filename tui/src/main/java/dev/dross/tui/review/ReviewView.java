package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Optimization;
import dev.dross.engine.change.Report;
import dev.dross.engine.loss.ShortNames;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.screen.Analysis;
import dev.dross.tui.screen.Host;
import dev.dross.tui.term.Event;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.TwoPanes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Draws the gates, and under them the candidates beside the diff of the one in hand. */
final class ReviewView {
  /** In a window this low the list keeps one row, so that the diff has some. */
  private static final int LOW = 16;

  final TwoPanes panes = new TwoPanes();
  final CandidateView detail;
  private final GateOptions options;
  private final UnaryOperator<String> spell;
  private final Map<Integer, Integer> rowAtLine = new HashMap<>();

  ReviewView(Host host, Analysis analysis, Proposals proposals, GateOptions options) {
    this.options = options;
    this.spell = host::spell;
    this.detail =
        new CandidateView(panes.text, proposals, new AdviceText(host, analysis), options, spell);
  }

  void draw(Canvas canvas, Rect area, ReviewState state) {
    Theme theme = canvas.theme();
    GateStrip.draw(canvas, area.top(1), state, options);
    Rect body = area.dropTop(1);
    if (state.plan().candidates().isEmpty()) {
      canvas.putCentred(
          body,
          List.of(
              Line.of("✓ Nothing to review", theme.style(Tone.GOOD).bold()),
              new Line(),
              Line.of(
                  "No recipe finds anything here. `dross review --clippy` adds Clippy's fixes.",
                  theme.style(Tone.MUTED)),
              Line.of(
                  spell.apply("{p} proposes splits, merges and removals; it compiles."),
                  theme.style(Tone.MUTED))));
      return;
    }
    panes.layOut(
        body,
        Math.clamp(body.width() * 3L / 8, 44, 64),
        body.height() < LOW ? 3 : body.height() * 2 / 5 - 1);
    drawList(canvas, state);
    state
        .row()
        .ifPresent(row -> detail.draw(canvas, panes.textBox(), row, state, panes.isOnText()));
  }

  /**
   * What stands in for the first plan: {@code why} it takes time, or the {@code failure} if there
   * is one.
   */
  static void drawWaiting(Canvas canvas, Rect area, String failure, String doing, String why) {
    Theme theme = canvas.theme();
    canvas.putCentred(
        area.inset(2, 0),
        failure.isEmpty()
            ? List.of(Line.of(doing), new Line(), Line.of(why, theme.style(Tone.MUTED)))
            : failure.lines().map(line -> Line.of(line, theme.style(Tone.BAD))).toList());
  }

  Optional<Integer> rowAt(Event.Mouse mouse) {
    return Optional.ofNullable(rowAtLine.get(panes.rowAt(mouse)));
  }

  private void drawList(Canvas canvas, ReviewState state) {
    Rect inside = Pane.draw(canvas, panes.listBox(), titleOf(state), !panes.isOnText());
    List<ReviewRow> rows = state.rows();
    List<Supplier<Line>> lines = new ArrayList<>();
    rowAtLine.clear();
    int chosen = 0;
    for (int at = 0; at < rows.size(); at++) {
      ReviewRow row = rows.get(at);
      if (at == 0 || rows.get(at - 1).section() != row.section()) {
        lines.add(
            () -> Line.of(" " + row.section().heading, canvas.theme().style(Tone.MUTED).bold()));
      }
      chosen = at == state.selected() ? lines.size() : chosen;
      rowAtLine.put(lines.size(), at);
      lines.add(() -> lineOf(row, state, inside.width(), canvas.theme()));
    }
    Scroll list = panes.list;
    list.measure(lines.size(), inside.height());
    list.reveal(Math.max(0, chosen - 1));
    list.reveal(chosen);
    for (int at = list.top(); at < Math.min(lines.size(), list.top() + inside.height()); at++) {
      canvas.putRow(inside.row(at - list.top()), lines.get(at).get(), at == chosen);
    }
    Pane.thumb(canvas, panes.listBox(), list);
  }

  private static String titleOf(ReviewState state) {
    List<Candidate> shown =
        state.rows().stream()
            .filter(row -> row.kind() != ReviewRow.Kind.MEMBER)
            .flatMap(row -> row.members().stream())
            .toList();
    String count =
        state.filter().isBlank()
            ? Words.count(
                shown.stream().filter(candidate -> !candidate.isAdvice()).count(), "candidate")
            : shown.size() + " with `" + state.filter() + "`";
    return count + ", " + state.staged().size() + " staged";
  }

  private static Line lineOf(ReviewRow row, ReviewState state, int width, Theme theme) {
    Candidate first = row.first();
    Set<Decisions.Choice> choices = state.choicesOn(row);
    boolean isMuted =
        row.section() == ReviewRow.Section.BLOCKED
            || choices.equals(Set.of(Decisions.Choice.SKIPPED));
    String name =
        switch (row.kind()) {
          case FOLDED -> first.recipe() + " ▸";
          case UNFOLDED -> first.recipe() + " ▾";
          case MEMBER -> "";
          case ALONE ->
              first.isStructural()
                      || first.recipe().matches("split_function|merge_duplicates|untangle_module")
                  ? first.recipe().replaceFirst("_.*", "")
                  : first.recipe();
        };
    Line line =
        Line.of(row.kind() == ReviewRow.Kind.MEMBER ? "  " : "")
            .add(markOf(row, choices, theme))
            .add(
                Line.of(name, theme.style(isMuted ? Tone.MUTED : Tone.TEXT))
                    .padTo(name.isEmpty() ? 0 : 8))
            .add(name.isEmpty() ? "" : " ");
    Line note = noteOf(row, choices, state, theme);
    int room = width - note.width() - 2;
    return line.add(
            Line.of(
                    placeOf(row, state, room - line.width()),
                    theme.style(name.isEmpty() || first.tier() == 3 ? Tone.TEXT : Tone.MUTED))
                .fitEnd(room - line.width()))
        .fit(room)
        .padTo(room + 1)
        .add(note);
  }

  private static Line markOf(ReviewRow row, Set<Decisions.Choice> choices, Theme theme) {
    if (row.section() != ReviewRow.Section.READY) {
      return Line.of(" · ", theme.style(Tone.MUTED));
    }
    if (choices.contains(Decisions.Choice.STAGED)) {
      return Line.of(choices.size() == 1 ? " ● " : " ~ ", theme.style(Tone.GOOD));
    }
    return choices.contains(Decisions.Choice.UNDECIDED)
        ? Line.of(" ○ ")
        : Line.of(" ✗ ", theme.style(Tone.MUTED));
  }

  private static String placeOf(ReviewRow row, ReviewState state, int room) {
    if (row.isGroup()) {
      long staged =
          row.members().stream()
              .filter(member -> state.decisions.on(member) == Decisions.Choice.STAGED)
              .count();
      String count =
          (staged > 0 && staged < row.members().size() ? staged + " of " : "")
              + row.members().size()
              + " fixes";
      String whole = count + ", tier " + row.first().tier();
      return whole.length() <= room ? whole : count;
    }
    Candidate one = row.first();
    boolean isOfItem = one.isAdvice() || one.isStructural();
    String full =
        isOfItem
            ? ShortNames.withoutTrait(one.item()).replaceFirst(".*::(.*::)", "$1")
            : one.location();
    return full.length() <= room ? full : full.replaceFirst(isOfItem ? ".*::" : ".*/", "");
  }

  private static Line noteOf(
      ReviewRow row, Set<Decisions.Choice> choices, ReviewState state, Theme theme) {
    List<Report.Status> results =
        row.members().stream()
            .map(member -> state.results.get(member.id()))
            .filter(Objects::nonNull)
            .map(Report.Result::status)
            .toList();
    Optional<Report.Status> failure =
        results.stream().filter(status -> !status.isGood()).findFirst();
    if (failure.isPresent()) {
      return Line.of(failure.get().id(), theme.style(Tone.BAD));
    }
    if (results.size() == row.members().size()) {
      return Line.of("✓ passed", theme.style(Tone.GOOD));
    }
    Optimization proof = row.first().optimization();
    if (proof != null && !choices.equals(Set.of(Decisions.Choice.SKIPPED))) {
      return Line.of(
          Words.format("%+.2f", proof.best().holdout() - proof.baseline().holdout()),
          theme.style(Tone.GOOD));
    }
    if (choices.equals(Set.of(Decisions.Choice.SKIPPED))
        || row.section() == ReviewRow.Section.BLOCKED
        || row.lossDelta() >= 0) {
      boolean isSkipped = choices.equals(Set.of(Decisions.Choice.SKIPPED));
      return Line.of(
          isSkipped ? "skipped" : row.section() == ReviewRow.Section.READY ? "no gain" : "",
          theme.style(Tone.MUTED));
    }
    String share = Words.signedShare(row.lossDelta(), state.plan().compositeLoss());
    return row.section() == ReviewRow.Section.ADVICE
        ? Line.of("≤" + share.substring(1), theme.style(Tone.MUTED))
        : Line.of(share, theme.style(Tone.GOOD));
  }
}

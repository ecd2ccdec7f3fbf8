package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Draws the candidates beside the diff of the one in hand, with the gates below. */
final class ReviewView {
  final Scroll list = new Scroll();
  final CandidateView detail = new CandidateView();
  private final Proposals proposals;
  private final Map<Integer, Integer> candidateAtRow = new HashMap<>();
  private Rect rows = Rect.NONE;

  ReviewView(Proposals proposals) {
    this.proposals = proposals;
  }

  void draw(Canvas canvas, Rect area, ReviewState state, GateOptions options, String activity) {
    Theme theme = canvas.theme();
    Rect body = area.dropBottom(1);
    drawGates(canvas, area.bottom(1), state, options, activity);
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
                  "p proposes splits, merges and removals; it compiles.",
                  theme.style(Tone.MUTED))));
      return;
    }
    boolean isStructural = state.plan().candidates().getFirst().isStructural();
    boolean beside = body.width() >= 100;
    Rect left =
        beside
            ? body.left(Math.clamp(body.width() * 3L / 8, 44, 60))
            : body.top(Math.max(4, body.height() / (isStructural ? 4 : 3)));
    Rect right = beside ? body.dropLeft(left.width()) : body.dropTop(left.height());
    List<Candidate> shown = state.shown();
    long advice = shown.stream().filter(Candidate::isAdvice).count();
    String title =
        (state.filter().isBlank()
                ? Words.count(shown.size() - advice, "candidate")
                : shown.size() + " with `" + state.filter() + "`")
            + ", "
            + state.staged().size()
            + " staged";
    rows = Pane.draw(canvas, left, title, true);
    drawList(canvas, state, shown);
    Pane.thumb(canvas, left, list);
    state
        .current()
        .ifPresent(
            candidate -> detail.draw(canvas, right, candidate, proposals.of(candidate), state));
  }

  /**
   * What stands in for the first plan: what is being done, or the {@code failure} if there is one.
   */
  static void drawWaiting(Canvas canvas, Rect area, String failure, String progress, String why) {
    Theme theme = canvas.theme();
    canvas.putCentred(
        area.inset(2, 0),
        failure.isEmpty()
            ? List.of(Line.of(progress), new Line(), Line.of(why, theme.style(Tone.MUTED)))
            : failure.lines().map(line -> Line.of(line, theme.style(Tone.BAD))).toList());
  }

  boolean isOverList(int x, int y) {
    return rows.contains(x, y);
  }

  Optional<Integer> candidateAt(int y) {
    return Optional.ofNullable(candidateAtRow.get(list.top() + y - rows.y()));
  }

  private void drawList(Canvas canvas, ReviewState state, List<Candidate> shown) {
    List<Supplier<Line>> lines = new ArrayList<>();
    candidateAtRow.clear();
    double smallestGain = state.plan().smallestGain();
    String group = "";
    int chosen = 0;
    for (int at = 0; at < shown.size(); at++) {
      Candidate candidate = shown.get(at);
      String own = groupOf(candidate);
      if (!own.equals(group)) {
        lines.add(
            () -> Line.of(" " + own, canvas.theme().style(Tone.MUTED).bold()).fitEnd(rows.width()));
      }
      group = own;
      chosen = at == state.selected() ? lines.size() : chosen;
      candidateAtRow.put(lines.size(), at);
      lines.add(() -> row(candidate, state, smallestGain, canvas.theme()));
    }
    list.measure(lines.size(), rows.height());
    list.reveal(Math.max(0, chosen - 1));
    list.reveal(chosen);
    for (int at = list.top(); at < Math.min(lines.size(), list.top() + rows.height()); at++) {
      canvas.putRow(rows.row(at - list.top()), lines.get(at).get(), at == chosen);
    }
  }

  private static String groupOf(Candidate candidate) {
    if (candidate.isStructural()) {
      return "proposals, by share of the loss";
    }
    return candidate.isAdvice() ? "advice, to do by hand" : candidate.file().value();
  }

  private Line row(Candidate candidate, ReviewState state, double smallestGain, Theme theme) {
    Decisions.Choice choice = state.decisions.on(candidate);
    Report.Result result = state.results.get(candidate.id());
    boolean blocked = candidate.decision() == Candidate.Decision.BLOCKED;
    Line mark =
        blocked
            ? Line.of(" · ", theme.style(Tone.MUTED))
            : switch (choice) {
              case STAGED -> Line.of(" ● ", theme.style(Tone.GOOD));
              case SKIPPED -> Line.of(" ✗ ", theme.style(Tone.MUTED));
              case UNDECIDED -> Line.of(" ○ ");
            };
    Line note;
    if (result != null) {
      note =
          Line.of(
              result.status().isGood() ? "✓ passed" : result.status().id(),
              theme.style(result.status().isGood() ? Tone.GOOD : Tone.BAD));
    } else if (choice == Decisions.Choice.SKIPPED || (blocked && !candidate.isAdvice())) {
      note = Line.of(blocked ? "blocked" : "skipped", theme.style(Tone.MUTED));
    } else if (candidate.isStructural()) {
      double gain = -candidate.lossDelta() / state.plan().compositeLoss();
      note =
          gain > 0
              ? Line.of("-" + Words.percent(gain), theme.style(Tone.GOOD))
              : Line.of("no gain", theme.style(Tone.MUTED));
    } else {
      note =
          Line.of(
              Words.delta(
                  candidate.lossDelta(),
                  candidate.isAdvice() ? candidate.lossDelta() : smallestGain),
              theme.style(
                  candidate.decision() == Candidate.Decision.REVIEW_ONLY ? Tone.WARN : Tone.MUTED));
    }
    boolean isOfItem = candidate.isAdvice() || candidate.isStructural();
    Line place =
        Line.of(
            isOfItem ? lastTwoNames(candidate.item()) : ":" + candidate.line(),
            theme.style(Tone.MUTED));
    Line name =
        Line.of(
                candidate.isStructural()
                    ? candidate.recipe().replaceFirst("_.*", "")
                    : candidate.recipe(),
                theme.style(blocked || choice == Decisions.Choice.SKIPPED ? Tone.MUTED : Tone.TEXT))
            .padTo(candidate.isStructural() ? 7 : candidate.isAdvice() ? 14 : 17);
    int room = rows.width() - note.width() - 2;
    mark.add(name).add(" ");
    return mark.add(isOfItem ? place.fitEnd(room - mark.width()) : place)
        .fit(room)
        .padTo(room + 1)
        .add(note);
  }

  /** {@code Type::run}, also for {@code <a::Type as Trait>::run}: a bare name says too little. */
  private static String lastTwoNames(String path) {
    return path.replaceFirst("^<(.*?) as .*>::", "$1::").replaceFirst(".*::(.*::)", "$1");
  }

  private void drawGates(
      Canvas canvas, Rect row, ReviewState state, GateOptions options, String activity) {
    Theme theme = canvas.theme();
    double loss = state.plan().compositeLoss();
    Line forecast =
        Line.of(
            state.staged().isEmpty()
                ? ""
                : Words.format(
                    " loss %.4f → %.4f ",
                    loss, loss + state.staged().stream().mapToDouble(Candidate::lossDelta).sum()),
            theme.style(Tone.GOOD).bold());
    boolean proposing = activity.isEmpty() && proposals.isRunning();
    String doing = proposing ? "▶ " + proposals.activity() : activity;
    Line line = Line.of(doing.isEmpty() ? "" : " " + doing, theme.style(Tone.ACCENT).bold());
    for (Stage stage : proposing ? List.<Stage>of() : List.of(Stage.values())) {
      boolean expected =
          (stage.compareTo(Stage.LOSS) <= 0
              && (stage != Stage.TESTS || options.test())
              && (stage != Stage.EVALS || !options.evals().isEmpty()));
      if (state.gates.containsKey(stage) && stage != Stage.JOURNAL) {
        line.add(
            state
                .gates
                .get(stage)
                .map(
                    outcome ->
                        Line.of(
                                outcome.passed() ? "  ✓ " : "  ✗ ",
                                theme.style(outcome.passed() ? Tone.GOOD : Tone.BAD))
                            .add(stage.id())
                            .add(
                                row.width() >= 120 && outcome.time().toMillis() >= 100
                                    ? Words.format(" %.1f s", outcome.time().toMillis() / 1000.0)
                                    : "",
                                theme.style(Tone.MUTED)))
                .orElseGet(
                    () -> Line.of("  ▶ " + stage.id() + "…", theme.style(Tone.ACCENT).bold())));
      } else if (expected) {
        line.add("  · " + stage.id(), theme.style(Tone.MUTED));
      }
    }
    canvas.put(row.dropRight(forecast.width()), line.fitEnd(row.width() - forecast.width()));
    canvas.putRight(row, forecast);
  }
}

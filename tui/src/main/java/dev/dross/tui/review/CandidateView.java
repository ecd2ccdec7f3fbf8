package dev.dross.tui.review;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.GateOptions;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.session.Proposed;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.proposal.Proposals;
import dev.dross.tui.review.diff.DiffText;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import dev.dross.tui.widget.Searchable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Draws the candidate in hand: its diff, its helpers, and what there is to know of it. */
final class CandidateView {
  /** A pane of fewer rows gives them all to the diff. */
  private static final int ROOMY = 11;

  final Scroll scroll;
  boolean folded = true;

  /** As it was last drawn. */
  Searchable rows = Searchable.NONE;

  private final Proposals proposals;
  private final AdviceText advice;
  private final GateOptions options;
  private final UnaryOperator<String> spell;
  private List<Candidate> drawn = List.of();
  private Rect drawnIn = Rect.NONE;
  private DiffText diff = DiffText.ofUnified("");
  private int helper;
  private boolean helperMoved;

  CandidateView(
      Scroll scroll,
      Proposals proposals,
      AdviceText advice,
      GateOptions options,
      UnaryOperator<String> spell) {
    this.scroll = scroll;
    this.proposals = proposals;
    this.advice = advice;
    this.options = options;
    this.spell = spell;
  }

  /** Scrolls to what matters again, once the gates have spoken. */
  void startAgain() {
    drawnIn = Rect.NONE;
  }

  boolean hasMoves() {
    return diff.hasMoves();
  }

  /** The one that is renamed or dropped. */
  String helperOf(Proposed proposed) {
    return proposed.names().get(Math.min(helper, proposed.names().size() - 1));
  }

  /** Takes another helper in hand, going round, and scrolls to it. */
  void moveHelper(Proposed proposed, int step) {
    helper = Math.floorMod(helper + step, proposed.names().size());
    helperMoved = true;
  }

  void draw(Canvas canvas, Rect area, ReviewRow row, ReviewState state, boolean focused) {
    Theme theme = canvas.theme();
    Candidate first = row.first();
    Optional<Proposed> proposed = proposals.of(first);
    boolean isOther = !row.members().equals(drawn);
    if (isOther) {
      // A renamed candidate is another, with the same helper in hand.
      helper =
          !drawn.isEmpty() && drawn.getFirst().location().equals(first.location()) ? helper : 0;
      drawn = row.members();
      diff =
          row.isGroup()
              ? DiffText.ofGroup(row.members())
              : proposed.map(DiffText::of).orElseGet(() -> DiffText.ofUnified(first.diff()));
    }
    List<Line> about =
        area.height() < ROOMY || first.isAdvice()
            ? List.of()
            : about(row, proposed, state, area.width() - 2, theme);
    Rect pane = area.dropTop(about.size());
    canvas.put(area.inset(1, 0), about);
    DiffText.Look look = new DiffText.Look(theme, pane.width() - 4, canvas.isColoured(), folded);
    List<Line> lines =
        first.isAdvice()
            ? advice.lines(first, look.width(), theme)
            : preface(row, state, look.width(), theme);
    if (isOther || pane.height() < drawnIn.height() || pane.width() != drawnIn.width()) {
      int change = diff.lineNear(row.isGroup() || proposed.isPresent() ? 0 : first.line(), look);
      scroll.reset(lines.isEmpty() ? change - Math.max(0, (pane.height() - 4) / 2) : 0);
    }
    drawnIn = pane;
    if (helperMoved && proposed.isPresent()) {
      scroll.reset(lines.size() + diff.lineOf(helperOf(proposed.get()), look));
    }
    helperMoved = false;
    lines.addAll(diff.lines(look));
    if (first.optimization() != null) {
      lines.addAll(SampleShifts.lines(first.optimization(), look.width(), theme));
    }
    String title =
        first.recipe()
            + "  "
            + (row.isGroup() ? row.members().size() + " fixes" : first.location());
    Pane.lines(canvas, pane, title, focused, lines, scroll);
    rows = Searchable.of(lines, scroll, pane);
    int unread = lines.size() - scroll.top() - (pane.height() - 2);
    if ((proposed.isPresent() || row.isGroup() || first.optimization() != null) && unread > 0) {
      canvas.putRight(
          pane.bottom(1).dropRight(2),
          Line.of(spell.apply(" {PgDn}"), theme.style(Tone.ACCENT).bold())
              .add(" " + unread + " more ", theme.style(Tone.MUTED)));
    }
  }

  private List<Line> about(
      ReviewRow row, Optional<Proposed> proposed, ReviewState state, int width, Theme theme) {
    Candidate first = row.first();
    String summary =
        row.isGroup()
            ? row.members().size()
                + spell.apply(" small fixes. {y} stages them all, and {Enter} lists them.")
            : first.summary();
    List<Line> about =
        new ArrayList<>(
            proposed
                .filter(one -> !one.names().isEmpty())
                .map(one -> List.of(helpers(one, width, theme)))
                .orElseGet(() -> Line.of(summary).wrap(width).stream().limit(2).toList()));
    if (first.optimization() != null) {
      about.add(SampleShifts.summary(first.optimization(), theme));
    }
    Candidate.Risk risk =
        row.members().stream().map(Candidate::risk).max(Comparator.naturalOrder()).orElseThrow();
    String kind =
        String.join(
                "   ",
                "tier " + first.tier(),
                risk.id() + " risk",
                row.members().stream().anyMatch(Candidate::publicApi) ? "public API" : "private")
            + (!row.isGroup() && first.grade().reaches(Grade.TESTED)
                ? "   its lines: " + first.grade().id()
                : "");
    Line facts =
        Line.of(
            kind,
            theme.style(
                first.decision() == Candidate.Decision.REVIEW_ONLY ? Tone.WARN : Tone.MUTED));
    Line proof = proofOf(row, state, theme);
    if (facts.width() + proof.width() + 3 <= width) {
      about.add(facts.add("   ").add(proof));
    } else {
      about.addAll(List.of(facts, proof));
    }
    return about;
  }

  /** What it needs before it lands, apart from what it has reached. */
  private Line proofOf(ReviewRow row, ReviewState state, Theme theme) {
    String gates =
        GateStrip.needed(options).stream()
            .filter(stage -> stage.compareTo(Stage.CHECK) >= 0)
            .map(Stage::id)
            .collect(joining(", "));
    List<Report.Result> results = resultsOf(row, state);
    Line line = Line.of("needs: " + gates + "   reached: ", theme.style(Tone.MUTED));
    if (results.stream().anyMatch(result -> !result.status().isGood())) {
      return line.add("failed", theme.style(Tone.BAD));
    }
    if (results.size() == row.members().size()) {
      return line.add("all", theme.style(Tone.GOOD));
    }
    return line.add(row.first().isStructural() ? "compiles" : "none yet", theme.style(Tone.MUTED));
  }

  private static List<Report.Result> resultsOf(ReviewRow row, ReviewState state) {
    return row.members().stream()
        .map(member -> state.results.get(member.id()))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Their names in a row, cut so that the one in hand shows. */
  private Line helpers(Proposed proposed, int width, Theme theme) {
    Line row =
        Line.of(Words.count(proposed.names().size(), "helper") + ": ", theme.style(Tone.MUTED));
    Line names = new Line();
    int end = 0;
    for (String name : proposed.names()) {
      boolean inHand = name.equals(helperOf(proposed));
      names.add(" " + name + " ", inHand ? theme.selection() : Style.PLAIN);
      end = inHand ? names.width() : end;
    }
    int room = width - row.width();
    return row.add(end < room ? names.fit(room) : names.slice(0, end).fitEnd(room));
  }

  /** Why it has failed, or is blocked. */
  private static List<Line> preface(ReviewRow row, ReviewState state, int width, Theme theme) {
    Optional<String> failure =
        resultsOf(row, state).stream()
            .filter(result -> !result.status().isGood())
            .map(Report.Result::reason)
            .findFirst();
    List<String> reason =
        failure
            .orElse(row.section() == ReviewRow.Section.BLOCKED ? row.first().reason() : "")
            .lines()
            .toList();
    List<Line> lines = new ArrayList<>();
    if (!reason.isEmpty()) {
      lines.addAll(
          Line.of(reason.getFirst(), theme.style(failure.isPresent() ? Tone.BAD : Tone.WARN).bold())
              .wrap(width));
      reason.stream().skip(1).forEach(line -> lines.add(Line.of(line)));
      lines.add(new Line());
    }
    return lines;
  }
}

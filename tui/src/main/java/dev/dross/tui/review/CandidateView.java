package dev.dross.tui.review;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Report;
import dev.dross.engine.session.Proposed;
import dev.dross.tui.paint.Canvas;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Rect;
import dev.dross.tui.paint.Style;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.review.diff.DiffText;
import dev.dross.tui.widget.Pane;
import dev.dross.tui.widget.Scroll;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Draws the candidate in hand: its diff, its helpers, and what there is to know of it. */
final class CandidateView {
  final Scroll scroll = new Scroll();
  boolean folded = true;
  private @Nullable Candidate drawn;
  private DiffText diff = DiffText.ofUnified("");
  private int helper;
  private boolean helperMoved;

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

  void draw(
      Canvas canvas,
      Rect area,
      Candidate candidate,
      Optional<Proposed> proposed,
      ReviewState state) {
    Theme theme = canvas.theme();
    Report.Result result = state.results.get(candidate.id());
    boolean failed = result != null && !result.status().isGood();
    boolean isOther = !candidate.equals(drawn);
    if (isOther) {
      // A renamed candidate is another, with the same helper in hand.
      helper = drawn != null && drawn.location().equals(candidate.location()) ? helper : 0;
      drawn = candidate;
      diff = proposed.map(DiffText::of).orElseGet(() -> DiffText.ofUnified(candidate.diff()));
    }
    List<Line> about = about(candidate, proposed, area.width() - 2, theme);
    Rect pane = area.dropBottom(about.size());
    canvas.put(area.bottom(about.size()).inset(1, 0), about);
    if (isOther) {
      scroll.reset(
          failed || proposed.isPresent()
              ? 0
              : diff.rowNear(candidate.line()) - Math.max(1, (pane.height() - 6) / 2));
    }
    DiffText.Look look = new DiffText.Look(theme, pane.width() - 4, canvas.isColoured(), folded);
    List<Line> lines = preface(candidate, failed ? result : null, look.width(), theme);
    if (helperMoved && proposed.isPresent()) {
      scroll.reset(lines.size() + diff.lineOf(helperOf(proposed.get()), look));
    }
    helperMoved = false;
    lines.addAll(diff.lines(look));
    Pane.lines(
        canvas, pane, candidate.recipe() + "  " + candidate.location(), false, lines, scroll);
    int unread = lines.size() - scroll.top() - (pane.height() - 2);
    if (proposed.isPresent() && unread > 0) {
      canvas.putRight(
          pane.bottom(1).dropRight(2),
          Line.of(" PgDn", theme.style(Tone.ACCENT).bold())
              .add(" " + unread + " more ", theme.style(Tone.MUTED)));
    }
  }

  private List<Line> about(
      Candidate candidate, Optional<Proposed> proposed, int width, Theme theme) {
    List<Line> about =
        new ArrayList<>(
            proposed
                .filter(one -> !one.names().isEmpty())
                .map(one -> List.of(helpers(one, width, theme)))
                .orElseGet(
                    () -> Line.of(candidate.summary()).wrap(width).stream().limit(2).toList()));
    about.add(
        Line.of(
            String.join(
                "   ",
                "tier " + candidate.tier(),
                candidate.risk().id() + " risk",
                candidate.publicApi() ? "public API" : "private",
                "evidence: " + candidate.grade().id()),
            theme.style(
                candidate.decision() == Candidate.Decision.REVIEW_ONLY ? Tone.WARN : Tone.MUTED)));
    return about;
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

  /** Why it failed or is blocked, and whom advice concerns. */
  private static List<Line> preface(
      Candidate candidate, Report.@Nullable Result failure, int width, Theme theme) {
    List<Line> lines = new ArrayList<>();
    if (failure != null || candidate.decision() == Candidate.Decision.BLOCKED) {
      List<String> reason =
          (failure != null ? failure.reason() : candidate.reason()).lines().toList();
      lines.addAll(
          Line.of(reason.getFirst(), theme.style(failure != null ? Tone.BAD : Tone.WARN).bold())
              .wrap(width));
      reason.stream().skip(1).forEach(line -> lines.add(Line.of(line)));
      lines.add(new Line());
    }
    if (candidate.isAdvice()) {
      lines.addAll(Line.of(candidate.item(), Style.PLAIN.bold()).wrap(width));
      lines.add(
          Line.of(
              Words.count(candidate.callers().size(), "caller") + " affected",
              theme.style(Tone.MUTED)));
      candidate.callers().forEach(caller -> lines.add(Line.of("  " + caller)));
    }
    return lines;
  }
}

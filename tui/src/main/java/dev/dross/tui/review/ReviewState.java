package dev.dross.tui.review;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The plan under review, the decisions on it, and what the gates have said. */
final class ReviewState {
  final Map<String, Report.Result> results = new HashMap<>();

  /** The gates of the last or present run; one that has no outcome yet is running. */
  final Map<Stage, Optional<Outcome>> gates = new EnumMap<>(Stage.class);

  Decisions decisions;
  private Plan plan;
  private String filter = "";
  private int selected;

  record Outcome(boolean passed, Duration time) {}

  ReviewState(Plan plan, Decisions decisions) {
    this.plan = plan;
    this.decisions = decisions;
    // A review goes on where it was left.
    List<Candidate> all = plan.candidates();
    selected =
        IntStream.range(0, all.size())
            .filter(
                at ->
                    all.get(at).decision() != Candidate.Decision.BLOCKED
                        && decisions.on(all.get(at)) == Decisions.Choice.UNDECIDED)
            .findFirst()
            .orElse(0);
  }

  Plan plan() {
    return plan;
  }

  String filter() {
    return filter;
  }

  int selected() {
    return selected;
  }

  /** The candidates in whose recipe, file or decision every word of the filter occurs. */
  List<Candidate> shown() {
    List<String> words = List.of(filter.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
    return plan.candidates().stream()
        .filter(
            candidate ->
                words.stream()
                    .allMatch(
                        String.join(
                                    " ",
                                    candidate.recipe(),
                                    candidate.file().value(),
                                    candidate.isAdvice() ? "advice" : decisions.on(candidate).id(),
                                    candidate.decision().id())
                                .toLowerCase(Locale.ROOT)
                            ::contains))
        .toList();
  }

  Optional<Candidate> current() {
    return shown().stream().skip(selected).findFirst();
  }

  List<Candidate> staged() {
    return decisions.staged(plan);
  }

  void select(long index) {
    selected = Math.clamp(index, 0, Math.max(0, shown().size() - 1));
  }

  void filter(String text) {
    filter = text;
    selected = 0;
  }

  /** Takes a new plan, staying on the same candidate if it is still there. */
  void update(Plan fresh, Decisions stored) {
    replace(fresh, stored);
    if (results.values().stream().anyMatch(result -> result.status() == Report.Status.STALE)) {
      gates.clear();
    }
    results
        .values()
        .removeIf(result -> result.status().isGood() || result.status() == Report.Status.STALE);
  }

  /** Takes the same plan with other proposals, of which the gates' results still hold. */
  void replace(Plan fresh) {
    replace(fresh, decisions);
  }

  /** Selects a candidate, dropping a filter that hides it, and says whether the plan has it. */
  boolean select(String id) {
    if (indexOf(id) < 0) {
      filter("");
    }
    int at = indexOf(id);
    select(at < 0 ? selected : at);
    return at >= 0;
  }

  /** What is in hand stays so, or else the proposal that has taken its place. */
  private void replace(Plan fresh, Decisions stored) {
    Optional<Candidate> inHand = current();
    plan = fresh;
    decisions = stored;
    List<Candidate> shown = shown();
    int same = indexOf(inHand.map(Candidate::id).orElse(""));
    int heir =
        IntStream.range(0, shown.size())
            .filter(
                at ->
                    shown.get(at).isStructural()
                        && inHand
                            .map(Candidate::location)
                            .equals(Optional.of(shown.get(at).location())))
            .findFirst()
            .orElse(selected);
    select(same < 0 ? heir : same);
  }

  private int indexOf(String id) {
    return shown().stream().map(Candidate::id).toList().indexOf(id);
  }
}

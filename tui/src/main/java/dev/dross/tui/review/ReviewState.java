package dev.dross.tui.review;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.change.Decisions;
import dev.dross.engine.change.Plan;
import dev.dross.engine.change.Report;
import dev.dross.engine.change.Stage;
import dev.dross.engine.loss.ShortNames;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The plan under review, the decisions on it, and what the gates have said. */
final class ReviewState {
  final Map<String, Report.Result> results = new HashMap<>();

  /** The gates of the last or present run; one that has no outcome yet is running. */
  final Map<Stage, Optional<Outcome>> gates = new EnumMap<>(Stage.class);

  Decisions decisions;

  /** The last apply, until it is undone or another run starts. */
  Optional<Report> landed = Optional.empty();

  private final Set<String> unfolded = new HashSet<>();
  private Plan plan;
  private List<ReviewRow> rows = List.of();
  private String filter = "";
  private int selected;

  record Outcome(boolean passed, Duration time) {}

  ReviewState(Plan plan, Decisions decisions) {
    this.plan = plan;
    this.decisions = decisions;
    list();
    // A review goes on where it was left.
    selected =
        indexOf(
                row ->
                    row.section() == ReviewRow.Section.READY
                        && choicesOn(row).contains(Decisions.Choice.UNDECIDED))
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

  List<ReviewRow> rows() {
    return rows;
  }

  Optional<ReviewRow> row() {
    return rows.stream().skip(selected).findFirst();
  }

  /** Empty on a group. */
  Optional<Candidate> current() {
    return row().filter(row -> !row.isGroup()).map(ReviewRow::first);
  }

  Set<Decisions.Choice> choicesOn(ReviewRow row) {
    return row.members().stream().map(decisions::on).collect(toSet());
  }

  List<Candidate> staged() {
    return decisions.staged(plan);
  }

  void select(long index) {
    selected = Math.clamp(index, 0, Math.max(0, rows.size() - 1));
  }

  /** Goes past the row in hand, which has been decided on, unless the next cannot be. */
  void moveOn() {
    ReviewRow decided = rows.get(selected);
    int next =
        selected + 1 + (decided.kind() == ReviewRow.Kind.UNFOLDED ? decided.members().size() : 0);
    if (next < rows.size() && rows.get(next).section() == decided.section()) {
      selected = next;
    }
  }

  /** Folds or unfolds the group in hand, or folds the one around the member in hand. */
  void fold() {
    String group = ReviewRow.groupOf(rows.get(selected).first(), plan.compositeLoss());
    if (!unfolded.remove(group)) {
      unfolded.add(group);
    }
    list();
    select(indexOf(row -> row.key().equals(group)).orElse(selected));
  }

  void filter(String text) {
    filter = text;
    selected = 0;
    list();
  }

  /** Takes a new plan, staying on the same candidate if it is still there. */
  void update(Plan fresh, Decisions stored) {
    decisions = stored;
    replace(fresh);
    if (results.values().stream().anyMatch(result -> result.status() == Report.Status.STALE)) {
      gates.clear();
    }
    results
        .values()
        .removeIf(result -> result.status().isGood() || result.status() == Report.Status.STALE);
  }

  /**
   * Takes a plan of which the gates' results still hold. What is in hand stays so, or else its
   * heir.
   */
  void replace(Plan fresh) {
    Optional<ReviewRow> inHand = row();
    plan = fresh;
    list();
    inHand.ifPresent(
        old ->
            select(
                indexOf(row -> row.key().equals(old.key()))
                    .or(
                        () ->
                            indexOf(
                                row ->
                                    row.first().location().equals(old.first().location())
                                        && (row.first().isStructural()
                                            || old.first().isStructural())))
                    .orElse(selected)));
  }

  /** Selects a candidate, dropping a filter that hides it, and says whether the plan has it. */
  boolean select(String id) {
    if (indexOf(row -> row.key().equals(id)).isEmpty()) {
      filter("");
    }
    Optional<Integer> found = indexOf(row -> row.key().equals(id));
    found.ifPresent(this::select);
    return found.isPresent();
  }

  private void list() {
    List<String> words = List.of(filter.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
    List<Candidate> shown =
        plan.candidates().stream()
            .filter(
                candidate ->
                    filter.isBlank() || words.stream().allMatch(wordsOf(candidate)::contains))
            .toList();
    rows =
        ReviewRow.of(
            shown, plan.compositeLoss(), group -> unfolded.contains(group) == filter.isBlank());
  }

  private String wordsOf(Candidate candidate) {
    return String.join(
            " ",
            candidate.recipe(),
            candidate.location(),
            candidate.item(),
            ShortNames.withoutTrait(candidate.item()),
            candidate.isAdvice() ? "advice" : decisions.on(candidate).id(),
            candidate.decision().id())
        .toLowerCase(Locale.ROOT);
  }

  private Optional<Integer> indexOf(Predicate<ReviewRow> test) {
    return IntStream.range(0, rows.size())
        .filter(at -> test.test(rows.get(at)))
        .boxed()
        .findFirst();
  }
}

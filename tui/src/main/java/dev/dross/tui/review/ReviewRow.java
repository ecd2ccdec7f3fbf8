package dev.dross.tui.review;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.dross.engine.change.Candidate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A row of the list: one candidate, or small fixes of one recipe that are decided on together.
 *
 * @param key names it across plans
 * @param members largest gain first
 */
record ReviewRow(String key, Section section, Kind kind, List<Candidate> members) {
  /** A fix that takes less than this off the loss is small. */
  private static final double SMALL = 0.02;

  /** The parts of the list, in order. */
  enum Section {
    READY("ready to stage, largest gain first"),
    ADVICE("advice, by the most that it could gain"),
    BLOCKED("blocked");

    final String heading;

    Section(String heading) {
      this.heading = heading;
    }

    static Section of(Candidate candidate) {
      return candidate.isAdvice()
          ? ADVICE
          : candidate.decision() == Candidate.Decision.BLOCKED ? BLOCKED : READY;
    }
  }

  enum Kind {
    ALONE,
    FOLDED,
    UNFOLDED,
    /** A candidate under its unfolded group. */
    MEMBER
  }

  /**
   * The rows for a project whose loss is {@code loss}; {@code unfolded} says which groups show
   * their members.
   */
  static List<ReviewRow> of(List<Candidate> candidates, double loss, Predicate<String> unfolded) {
    Map<String, List<Candidate>> groups =
        candidates.stream()
            .sorted(Comparator.comparingDouble(Candidate::lossDelta))
            .collect(
                groupingBy(candidate -> groupOf(candidate, loss), LinkedHashMap::new, toList()));
    List<ReviewRow> tops = new ArrayList<>();
    groups.forEach(
        (key, members) ->
            tops.add(
                members.size() == 1
                    ? single(members.getFirst(), Kind.ALONE)
                    : new ReviewRow(
                        key,
                        Section.of(members.getFirst()),
                        unfolded.test(key) ? Kind.UNFOLDED : Kind.FOLDED,
                        members)));
    tops.sort(
        Comparator.comparing(ReviewRow::section)
            .thenComparing(row -> row.first().optimization() == null)
            .thenComparingDouble(ReviewRow::lossDelta));
    List<ReviewRow> rows = new ArrayList<>();
    for (ReviewRow top : tops) {
      rows.add(top);
      if (top.kind() == Kind.UNFOLDED) {
        top.members().forEach(member -> rows.add(single(member, Kind.MEMBER)));
      }
    }
    return rows;
  }

  /** Fixes that need a reviewer's eye are not staged along with those that do not. */
  static String groupOf(Candidate candidate, double loss) {
    boolean isSmallFix =
        !candidate.isAdvice()
            && !candidate.isStructural()
            && -candidate.lossDelta() <= SMALL * loss;
    return isSmallFix ? candidate.recipe() + " " + candidate.decision().id() : candidate.id();
  }

  private static ReviewRow single(Candidate candidate, Kind kind) {
    return new ReviewRow(candidate.id(), Section.of(candidate), kind, List.of(candidate));
  }

  boolean isGroup() {
    return kind == Kind.FOLDED || kind == Kind.UNFOLDED;
  }

  Candidate first() {
    return members.getFirst();
  }

  double lossDelta() {
    return members.stream().mapToDouble(Candidate::lossDelta).sum();
  }
}

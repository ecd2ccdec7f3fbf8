package dev.dross.engine.refactor.choice;

import dev.dross.engine.loss.Policy;
import dev.dross.engine.refactor.scope.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Picks regions that do not overlap, so that the function and its helpers together cost least. */
public final class BestSet {
  /** What a line, and a point of complexity, may be worth as shares of their weights. */
  private static final double[][] RATES = {{1, 1}, {2, 1}, {1, 0}, {0, 1}, {0.4, 0.4}};

  /** What a helper must gain to earn its place, in lines of penalty. */
  private static final double PRICE = 6;

  private static final int MOST_HELPERS = 6;

  /** The least share of its function that the helpers leave. */
  private static final double LEAST_LEFT = 0.12;

  private final Weight whole;
  private final Policy policy;

  /** {@code quality} is from 0 to 1, and discounts what the region gains. */
  public record Option(Region region, Weight weight, double quality) {}

  public BestSet(Weight whole, Policy policy) {
    this.whole = whole;
    this.policy = policy;
  }

  /** In source order; empty if no set is worth it. */
  public List<Option> of(List<Option> options) {
    List<Option> byEnd =
        options.stream()
            .sorted(Comparator.comparingInt(option -> option.region().span().end()))
            .toList();
    Map<Option, List<Option>> twins = Symmetry.twinsAmong(options);
    return Stream.concat(
            Stream.of(RATES).map(rates -> trimmed(disjoint(byEnd, rates))),
            byEnd.stream().map(List::of))
        .map(set -> withTwins(set, twins))
        .filter(set -> worth(set) > 0)
        .max(Comparator.comparingDouble(this::worth))
        .orElse(List.of());
  }

  /** One of two twins is not extracted without the other, though that would gain as much. */
  private static List<Option> withTwins(List<Option> set, Map<Option, List<Option>> twins) {
    List<Option> whole = new ArrayList<>(set);
    for (Option option : set) {
      for (Option twin : twins.getOrDefault(option, List.of())) {
        if (whole.stream().noneMatch(taken -> taken.region().overlaps(twin.region()))) {
          whole.add(twin);
        }
      }
    }
    whole.sort(Comparator.comparingInt(option -> option.region().span().start()));
    return whole;
  }

  /** The fall of the penalty. */
  public double gain(List<Option> set) {
    return whole.penalty(policy)
        - left(set).penalty(policy)
        - set.stream().mapToDouble(option -> option.weight().penalty(policy)).sum();
  }

  private Weight left(List<Option> set) {
    Weight left = whole;
    for (Option option : set) {
      left = left.without(option.weight());
    }
    return left;
  }

  /** A split is read as a whole, so its weakest helper counts as much as all the others. */
  private double worth(List<Option> set) {
    if (left(set).size() < whole.size() * LEAST_LEFT) {
      return -1;
    }
    double mean = set.stream().mapToDouble(Option::quality).average().orElse(0);
    double least = set.stream().mapToDouble(Option::quality).min().orElse(0);
    return gain(set) * mean * least - PRICE * set.size();
  }

  /** Weighted interval scheduling, with the penalty taken as linear. */
  private List<Option> disjoint(List<Option> byEnd, double[] rates) {
    double[] best = new double[byEnd.size() + 1];
    int[] before = new int[byEnd.size()];
    for (int at = 0; at < byEnd.size(); at++) {
      Option option = byEnd.get(at);
      before[at] = at;
      while (before[at] > 0
          && byEnd.get(before[at] - 1).region().span().end() > option.region().span().start()) {
        before[at]--;
      }
      Weight weight = option.weight();
      double gain =
          rates[0] * policy.bloat().weight() * weight.size()
              + rates[1] * policy.complexity().weight() * weight.tangle()
              - weight.penalty(policy);
      best[at + 1] =
          Math.max(best[at], best[before[at]] + gain * option.quality() * option.quality() - PRICE);
    }
    List<Option> set = new ArrayList<>();
    for (int at = byEnd.size(); at > 0; ) {
      boolean isTaken = best[at] > best[at - 1];
      if (isTaken) {
        set.addFirst(byEnd.get(at - 1));
      }
      at = isTaken ? before[at - 1] : at - 1;
    }
    return set;
  }

  /** Drops helpers one by one, for as long as there are too many or that is better. */
  private List<Option> trimmed(List<Option> all) {
    List<Option> set = all;
    while (set.size() > 1) {
      List<Option> now = set;
      List<Option> smaller =
          now.stream()
              .map(dropped -> now.stream().filter(option -> !option.equals(dropped)).toList())
              .max(Comparator.comparingDouble(this::worth))
              .orElseThrow();
      if (set.size() <= MOST_HELPERS && worth(smaller) < worth(set)) {
        break;
      }
      set = smaller;
    }
    return set;
  }
}

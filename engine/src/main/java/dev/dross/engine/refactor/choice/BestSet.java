package dev.dross.engine.refactor.choice;

import dev.dross.engine.loss.Policy;
import dev.dross.engine.refactor.scope.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks regions that do not overlap, so that the function and its helpers together cost least. */
public final class BestSet {
  /** What a line, and a point of complexity, may be worth as shares of their weights. */
  private static final double[][] RATES = {{1, 1}, {2, 1}, {1, 0}, {0, 1}, {0.4, 0.4}};

  /** What a helper must gain to earn its place, in lines of penalty. */
  public static final double PRICE = 6;

  private static final int MOST_HELPERS = 6;

  /** The least share of its function that the helpers leave. */
  private static final double LEAST_LEFT = 0.12;

  /** How much the doubts about each further helper count, beside those about the weakest. */
  private static final double FURTHER_HELPER = 0.5;

  private final Weight whole;
  private final Policy policy;

  /**
   * A region that may be taken.
   *
   * @param quality from 0 to 1; it discounts what the region gains
   * @param least the quality that its gain makes acceptable, for itself and for the rest of its set
   */
  public record Option(Region region, Weight weight, double quality, double least, Peers peers) {
    /** One that is beyond doubt. */
    public Option(Region region, Weight weight) {
      this(region, weight, 1, 1, Peers.NO_ONE);
    }

    public double qualityIn(List<Option> set) {
      return quality * peers.balance(set.stream().map(Option::region).toList());
    }
  }

  public BestSet(Weight whole, Policy policy) {
    this.whole = whole;
    this.policy = policy;
  }

  /**
   * In source order. It has all of {@code fixed}, which no option may overlap, and perhaps no more.
   */
  public List<Option> of(List<Option> options, List<Option> fixed) {
    List<Option> byEnd =
        options.stream()
            .sorted(Comparator.comparingInt(option -> option.region().span().end()))
            .toList();
    return Stream.concat(
            Stream.of(RATES).map(rates -> trimmed(disjoint(byEnd, rates))),
            byEnd.stream().map(List::of))
        .map(set -> Stream.concat(fixed.stream(), set.stream()).toList())
        .flatMap(set -> Stream.of(set, withPeers(set, options)))
        .map(BestSet::settled)
        .filter(set -> worth(set) > Math.max(0, worth(fixed)))
        .max(Comparator.comparingDouble(this::worth))
        .orElse(fixed)
        .stream()
        .sorted(Comparator.comparingInt(option -> option.region().span().start()))
        .toList();
  }

  /** A peer is extracted for the look of the whole, though it may gain nothing. */
  private static List<Option> withPeers(List<Option> set, List<Option> options) {
    List<Option> whole = new ArrayList<>(set);
    for (Peers.Peer peer : set.stream().flatMap(option -> option.peers().all().stream()).toList()) {
      options.stream()
          .filter(option -> peer.goesWith(option.region()))
          .filter(
              option -> whole.stream().noneMatch(taken -> taken.region().overlaps(option.region())))
          .max(Comparator.comparingDouble(Option::quality))
          .ifPresent(whole::add);
    }
    return whole;
  }

  /** Without those that are too lopsided in it, and those that this in turn leaves so. */
  private static List<Option> settled(List<Option> set) {
    double least = set.stream().mapToDouble(Option::least).min().orElse(0);
    List<Option> kept = set.stream().filter(option -> option.qualityIn(set) >= least).toList();
    return kept.size() == set.size() ? set : settled(kept);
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

  /** A split is read as a whole, so any weak helper may sink it. */
  private double worth(List<Option> set) {
    if (left(set).size() < whole.size() * LEAST_LEFT) {
      return -1;
    }
    return gain(set) * quality(set) - PRICE * set.size();
  }

  /** That of its weakest helper, and a little less for each other one that is not perfect. */
  public static double quality(List<Option> set) {
    double[] each = set.stream().mapToDouble(option -> option.qualityIn(set)).sorted().toArray();
    return IntStream.range(0, each.length)
        .mapToDouble(at -> at == 0 ? each[at] : Math.pow(each[at], FURTHER_HELPER))
        .reduce(1, (all, one) -> all * one);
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

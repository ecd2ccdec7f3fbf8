package dev.dross.engine.refactor.choice;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.refactor.scope.Likeness;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Arms and loops that stand side by side read best if all of them are extracted, or none. */
public final class Symmetry {
  private static final double LOPSIDED = 0.8;

  private Symmetry() {}

  /** Lowers the quality of each option whose peer is no option. */
  public static List<BestSet.Option> weighed(List<BestSet.Option> options) {
    Set<Integer> units = options.stream().map(option -> unitOf(option.region())).collect(toSet());
    return options.stream()
        .map(
            option ->
                units.containsAll(peersOf(option.region()))
                    ? option
                    : new BestSet.Option(
                        option.region(), option.weight(), option.quality() * LOPSIDED))
        .toList();
  }

  /** For each option, the best one for each of its twins that has any. */
  static Map<BestSet.Option, List<BestSet.Option>> twinsAmong(List<BestSet.Option> options) {
    Map<BestSet.Option, List<BestSet.Option>> twins = new HashMap<>();
    for (BestSet.Option option : options) {
      Region region = option.region();
      twins.put(
          option,
          Likeness.twinsOf(region.tree(), unitOf(region)).stream()
              .flatMap(
                  twin ->
                      options.stream()
                          .filter(other -> unitOf(other.region()) == twin)
                          .filter(other -> !other.region().overlaps(region))
                          .max(Comparator.comparingDouble(BestSet.Option::quality))
                          .stream())
              .toList());
    }
    return twins;
  }

  /** The arm that it is all of, or else its last statement. */
  private static int unitOf(Region region) {
    int parent = region.tree().parent(region.whole());
    return region.tree().kind(parent) == Kind.MATCH_ARM ? parent : region.last();
  }

  /** Its twins, and the arms beside it that are at least as long. */
  private static List<Integer> peersOf(Region region) {
    SyntaxTree tree = region.tree();
    int unit = unitOf(region);
    List<Integer> twins =
        Likeness.twinsOf(tree, unit).stream().filter(twin -> !region.holds(twin)).toList();
    Stream<Integer> longer =
        tree.operands(tree.parent(unit)).stream()
            .filter(other -> tree.kind(other) == Kind.MATCH_ARM)
            .filter(
                other ->
                    tree.endLine(other) - tree.line(other) >= tree.endLine(unit) - tree.line(unit));
    return Stream.concat(twins.stream(), longer).toList();
  }
}

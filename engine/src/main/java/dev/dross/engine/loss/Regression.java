package dev.dross.engine.loss;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.source.RepoPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The items that a change made worse, if on balance it did harm. It goes by penalties, which belong
 * to items, and not by the composite, which also moves when clean code is added or deleted.
 *
 * @param rise the loss that the added penalty would have been in the earlier code; 0 if there are
 *     no items
 * @param items largest first
 */
public record Regression(double rise, List<SnapshotDiff.ItemChange> items) {
  public static final Regression NONE = new Regression(0, List.of());

  /** Just under one point of complexity. A line more in a long function stays below it. */
  private static final double NOISE = 7.5;

  /** A changed hotspot, and by how much its penalty moved. */
  record Moved(SnapshotDiff.ItemChange change, double penalty) {}

  static Regression between(Snapshot before, Snapshot after, List<Moved> changes) {
    if (changes.stream().noneMatch(moved -> moved.penalty() > 0)) {
      return NONE;
    }
    Predicate<SnapshotDiff.ItemChange> isOwnDoing = ownDoing(before, after);
    List<Moved> counted =
        changes.stream()
            .filter(
                moved ->
                    moved.penalty() < 0
                        ? !moved.change().dimension().equals(Dimension.CODE_ECONOMY.id())
                        : isOwnDoing.test(moved.change()))
            .toList();
    double net = Math.max(counted.stream().mapToDouble(Moved::penalty).sum(), worsening(counted));
    if (net < NOISE) {
      return NONE;
    }
    double size =
        Math.max(1, Objects.requireNonNullElse(before.size(), (double) before.codeLines()));
    double rise =
        (1 - before.compositeLoss())
            * -StrictMath.expm1(-net / size / Math.max(1, after.dimensions().size()));
    return new Regression(
        Math.max(rise, Double.MIN_NORMAL),
        counted.stream().filter(moved -> moved.penalty() > 0).map(Moved::change).toList());
  }

  /**
   * What existing hotspots grew by, less the gains that may be the other side of that: those in the
   * same files, and merged copies.
   */
  private static double worsening(List<Moved> changes) {
    List<Moved> grown =
        changes.stream().filter(moved -> moved.change().status().equals("worse")).toList();
    Set<RepoPath> files = grown.stream().map(moved -> moved.change().file()).collect(toSet());
    Stream<Moved> gains =
        changes.stream()
            .filter(
                moved ->
                    moved.penalty() < 0
                        && (files.contains(moved.change().file())
                            || moved.change().dimension().equals(Dimension.DUPLICATION.id())));
    return Stream.concat(grown.stream(), gains).mapToDouble(Moved::penalty).sum();
  }

  /**
   * An item is not worse for what happened elsewhere. Deleting its last caller leaves a function
   * unused, and moving one can close a cycle of modules, but neither is a regression.
   */
  private static Predicate<SnapshotDiff.ItemChange> ownDoing(Snapshot before, Snapshot after) {
    List<Snapshot.FunctionRow> old = before.functions();
    List<Snapshot.FunctionRow> now = after.functions();
    Set<String> indirect = Set.of(Dimension.CODE_ECONOMY.id(), Dimension.COUPLING_DENSITY.id());
    if (old == null || now == null) {
      return change -> !indirect.contains(change.dimension());
    }
    Map<String, Integer> known = new HashMap<>();
    old.forEach(function -> known.merge(likeness(function), 1, Integer::sum));
    now.forEach(function -> known.merge(likeness(function), -1, Integer::sum));
    Set<String> fresh =
        now.stream()
            .filter(function -> known.getOrDefault(likeness(function), 0) < 0)
            .map(Snapshot.FunctionRow::path)
            .collect(toSet());
    Set<String> paths = now.stream().map(Snapshot.FunctionRow::path).collect(toSet());
    boolean noneLeft =
        old.stream().allMatch(function -> function.test() || paths.contains(function.path()));
    return change ->
        switch (Dimension.named(change.dimension())) {
          case CODE_ECONOMY -> fresh.contains(change.path());
          case DUPLICATION -> !fresh.isEmpty();
          case COUPLING_DENSITY -> noneLeft;
          default -> true;
        };
  }

  /** The same for a function wherever it is moved. */
  private static String likeness(Snapshot.FunctionRow function) {
    return function.path().substring(function.path().lastIndexOf(':') + 1)
        + " "
        + function.size()
        + " "
        + function.cyclomatic()
        + " "
        + function.test();
  }
}

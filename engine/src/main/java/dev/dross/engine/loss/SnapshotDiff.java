package dev.dross.engine.loss;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.loss.Snapshot.HotspotRow;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What changed between two snapshots. A negative delta is an improvement.
 *
 * @param converged whether the composite moved by less than {@link #CONVERGED}, with nothing unread
 * @param items the hotspots whose own penalty changed, largest change first
 * @param unread the files with code that either side could not read, so that the change is not
 *     known
 * @param comparable false if the two were scored by different versions of the rules; there is then
 *     no delta
 */
public record SnapshotDiff(
    String schema,
    double before,
    double after,
    double delta,
    boolean converged,
    List<DimensionChange> dimensions,
    List<ItemChange> items,
    List<RepoPath> unread,
    boolean comparable,
    Regression regression) {
  public static final double CONVERGED = 0.005;

  private static final String SCHEMA = "dross.diff/1";
  private static final double ROUNDING = 1e-9;

  /** One dimension's loss. */
  public record DimensionChange(String name, double before, double after, double delta) {}

  /** One hotspot; {@code status} is "new", "gone", "worse" or "better". */
  public record ItemChange(
      String path, RepoPath file, int line, String dimension, double delta, String status) {}

  public SnapshotDiff {
    unread = Objects.requireNonNullElse(unread, List.of());
    regression = Objects.requireNonNullElse(regression, Regression.NONE);
  }

  public SnapshotDiff(
      String schema,
      double before,
      double after,
      double delta,
      boolean converged,
      List<DimensionChange> dimensions,
      List<ItemChange> items) {
    this(
        schema,
        before,
        after,
        delta,
        converged,
        dimensions,
        items,
        List.of(),
        true,
        Regression.NONE);
  }

  public static SnapshotDiff between(Snapshot before, Snapshot after) {
    if (!before.scoring().equals(after.scoring())) {
      return new SnapshotDiff(
          SCHEMA,
          before.compositeLoss(),
          after.compositeLoss(),
          0,
          false,
          List.of(),
          List.of(),
          List.of(),
          false,
          Regression.NONE);
    }
    List<Regression.Moved> all = items(before, after);
    List<Regression.Moved> moved = withoutFalseGains(all, after);
    // The totals hold the false gains too, so then the items that are left must make them up.
    boolean byItems = moved.size() < all.size();
    double delta =
        byItems ? deltaOf(moved, _ -> true) : after.compositeLoss() - before.compositeLoss();
    List<DimensionChange> dimensions =
        Stream.concat(before.dimensions().stream(), after.dimensions().stream())
            .map(Snapshot.DimensionRow::name)
            .distinct()
            .map(
                name -> {
                  double then = loss(before, name);
                  double now = byItems ? then + deltaOf(moved, name::equals) : loss(after, name);
                  return new DimensionChange(name, then, now, now - then);
                })
            .toList();
    List<RepoPath> unread =
        Stream.concat(before.warnings().stream(), after.warnings().stream())
            .filter(Warning::hidesCode)
            .map(Warning::file)
            .distinct()
            .sorted()
            .toList();
    return new SnapshotDiff(
        SCHEMA,
        before.compositeLoss(),
        byItems ? before.compositeLoss() + delta : after.compositeLoss(),
        delta,
        Math.abs(delta) < CONVERGED && unread.isEmpty(),
        dimensions,
        moved.stream().map(Regression.Moved::change).toList(),
        unread,
        true,
        Regression.between(before, after, moved));
  }

  /**
   * In a word or two: "regressed" only if there is a {@link #regression}, and "incomplete" if
   * something is unread.
   */
  public String verdict() {
    if (!comparable) {
      return "not comparable";
    }
    if (!unread.isEmpty()) {
      return "incomplete";
    }
    if (!regression.items().isEmpty()) {
      return "regressed";
    }
    return converged ? "converged" : delta < 0 ? "improved" : "no regression";
  }

  /** The same with one or both lists emptied. */
  public SnapshotDiff keeping(boolean keepDimensions, boolean keepItems) {
    return new SnapshotDiff(
        schema,
        before,
        after,
        delta,
        converged,
        keepDimensions ? dimensions : List.of(),
        keepItems ? items : List.of(),
        unread,
        comparable,
        regression);
  }

  /**
   * Loss that vanishes with code that was not read is no gain. Nor is that of its twins and
   * callees.
   */
  private static List<Regression.Moved> withoutFalseGains(
      List<Regression.Moved> all, Snapshot after) {
    Set<RepoPath> unread =
        after.warnings().stream().filter(Warning::hidesCode).map(Warning::file).collect(toSet());
    Predicate<ItemChange> isUnread = change -> unread.stream().anyMatch(change.file()::isWithin);
    Set<String> shared =
        all.stream()
            .filter(moved -> moved.penalty() < 0)
            .map(Regression.Moved::change)
            .filter(isUnread)
            .map(ItemChange::dimension)
            .filter(List.of(Dimension.DUPLICATION.id(), Dimension.COUPLING_DENSITY.id())::contains)
            .collect(toSet());
    return all.stream()
        .filter(
            moved ->
                moved.penalty() > 0
                    || !(isUnread.test(moved.change())
                        || shared.contains(moved.change().dimension())))
        .toList();
  }

  private static double deltaOf(List<Regression.Moved> moved, Predicate<String> dimensions) {
    return moved.stream()
        .map(Regression.Moved::change)
        .filter(change -> dimensions.test(change.dimension()))
        .mapToDouble(ItemChange::delta)
        .sum();
  }

  private static double loss(Snapshot snapshot, String dimension) {
    return snapshot.dimensions().stream()
        .filter(row -> row.name().equals(dimension))
        .mapToDouble(Snapshot.DimensionRow::loss)
        .sum();
  }

  /**
   * Compares penalties, not losses: every loss shifts a little when anything changes. Hotspots are
   * paired by path first, and the rest by bare name, which is how a moved item is recognised.
   */
  private static List<Regression.Moved> items(Snapshot before, Snapshot after) {
    List<HotspotRow> old = new ArrayList<>(before.hotspots());
    List<HotspotRow> now = new ArrayList<>(after.hotspots());
    List<Regression.Moved> changes = new ArrayList<>();
    pair(old, now, row -> row.path() + " " + size(row), changes);
    pair(old, now, HotspotRow::path, changes);
    pair(
        old,
        now,
        row -> row.path().substring(row.path().lastIndexOf(':') + 1) + " " + size(row),
        changes);
    // What is missing from a list that was cut short may only have fallen off its end.
    double oldFloor = floor(before);
    double newFloor = floor(after);
    old.stream()
        .filter(row -> size(row) > newFloor)
        .forEach(row -> changes.add(change(row, -row.loss(), -size(row), "gone")));
    now.stream()
        .filter(row -> size(row) > oldFloor)
        .forEach(row -> changes.add(change(row, row.loss(), size(row), "new")));
    changes.sort(Comparator.comparingDouble(moved -> -Math.abs(moved.change().delta())));
    return List.copyOf(changes);
  }

  /**
   * Takes the rows that agree on {@code key} and dimension out of both lists, noting those that
   * changed.
   */
  private static void pair(
      List<HotspotRow> old,
      List<HotspotRow> now,
      Function<HotspotRow, String> key,
      List<Regression.Moved> changes) {
    Map<String, Deque<HotspotRow>> waiting = new LinkedHashMap<>();
    old.forEach(
        row ->
            waiting
                .computeIfAbsent(row.dimension() + key.apply(row), _ -> new ArrayDeque<>())
                .add(row));
    List<HotspotRow> unpaired = new ArrayList<>();
    for (HotspotRow row : now) {
      HotspotRow was =
          waiting.getOrDefault(row.dimension() + key.apply(row), new ArrayDeque<>()).pollFirst();
      if (was == null) {
        unpaired.add(row);
      } else if (Math.abs(size(row) - size(was)) > ROUNDING) {
        HotspotRow larger = size(row) > size(was) ? row : was;
        changes.add(
            change(
                row,
                (size(row) - size(was)) * larger.loss() / size(larger),
                size(row) - size(was),
                size(row) > size(was) ? "worse" : "better"));
      }
    }
    old.clear();
    waiting.values().forEach(old::addAll);
    now.clear();
    now.addAll(unpaired);
  }

  private static double floor(Snapshot snapshot) {
    return snapshot.hotspots().size() >= snapshot.hotspotCount()
        ? 0
        : snapshot.hotspots().stream()
            .mapToDouble(SnapshotDiff::size)
            .min()
            .orElse(Double.MAX_VALUE);
  }

  private static double size(HotspotRow row) {
    return row.penalty() > 0 ? row.penalty() : row.loss();
  }

  private static Regression.Moved change(
      HotspotRow row, double delta, double penalty, String status) {
    return new Regression.Moved(
        new ItemChange(row.path(), row.file(), row.line(), row.dimension(), delta, status),
        penalty);
  }
}

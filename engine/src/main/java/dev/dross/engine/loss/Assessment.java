package dev.dross.engine.loss;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Workers;
import dev.dross.engine.git.Churn;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Levels;
import dev.dross.engine.model.SourceFile;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The loss of the reported part of a workspace, split exactly among its hotspots.
 *
 * @param reported whether a file is under a path that the user named
 * @param codeLines the lines of production code; at least 1
 * @param hotspots largest first
 * @param size what penalties are set against: lines of logic, less redundant copies and
 *     unreferenced functions; at least 1
 */
public record Assessment(
    Workspace workspace,
    Predicate<RepoPath> reported,
    double composite,
    double codeLines,
    List<Score> scores,
    List<Hotspot> hotspots,
    double size) {
  /**
   * The version of the rules that give the loss. Losses of different versions cannot be compared.
   */
  public static final int SCORING = 2;

  /** For an assessment whose size is taken to be its lines. */
  public Assessment(
      Workspace workspace,
      Predicate<RepoPath> reported,
      double composite,
      double codeLines,
      List<Score> scores,
      List<Hotspot> hotspots) {
    this(workspace, reported, composite, codeLines, scores, hotspots, codeLines);
  }

  /** One dimension's result; a {@code score} of 1 is perfect. */
  public record Score(Dimension dimension, double score, double loss, double penalty) {}

  /**
   * Scores what {@code reported} accepts. Twins, callers and cycles are sought in the whole
   * workspace.
   */
  public static Assessment of(Workspace workspace, Policy policy, Predicate<RepoPath> reported) {
    List<Hotspot> weighted = new ArrayList<>();
    Map<Decl, Double> needless = new LinkedHashMap<>();
    Map<Dimension, List<Charge>> charges =
        KeptCharges.of(workspace, policy, () -> measure(workspace, policy));
    for (Dimension dimension : policy.dimensions()) {
      Measure measure = dimension.measure(policy);
      List<String> names = dimension.names();
      for (Charge charge : requireNonNull(charges.get(dimension))) {
        if (reported.test(charge.decl().file().path())
            && charge.penalty() * measure.weight() > 0
            && !Levels.silences(charge.decl(), names)) {
          weighted.add(new Hotspot(dimension, charge, charge.penalty() * measure.weight(), 0));
          needless.merge(charge.decl(), charge.needless(), Math::max);
        }
      }
    }
    // Summing in order of size makes every total the same whatever the files are called.
    weighted.sort(Hotspot.WORST_FIRST);
    double written =
        workspace.files().values().stream()
            .map(Decl::file)
            .filter(file -> reported.test(file.path()))
            .mapToInt(SourceFile::codeLines)
            .sum();
    long logic =
        workspace.decls().stream()
            .filter(decl -> decl.isProduction() && reported.test(decl.file().path()))
            .mapToLong(Decl::size)
            .sum();
    double lines =
        Math.max(
            1, logic - needless.values().stream().mapToDouble(Double::doubleValue).sorted().sum());
    Map<Dimension, Double> penalties = new EnumMap<>(Dimension.class);
    policy.dimensions().forEach(dimension -> penalties.put(dimension, 0.0));
    weighted.forEach(
        hotspot -> penalties.merge(hotspot.dimension(), hotspot.penalty(), Double::sum));
    double total = penalties.values().stream().mapToDouble(Double::doubleValue).sum();
    double composite = total == 0 ? 0 : composite(penalties.values(), lines, policy);
    double rate = total == 0 ? 0 : composite / total;
    return new Assessment(
        workspace,
        reported,
        composite,
        Math.max(1, written),
        penalties.entrySet().stream()
            .map(
                entry ->
                    new Score(
                        entry.getKey(),
                        StrictMath.exp(-entry.getValue() / lines),
                        rate * entry.getValue(),
                        entry.getValue()))
            .toList(),
        weighted.stream()
            .map(
                hotspot ->
                    new Hotspot(
                        hotspot.dimension(),
                        hotspot.charge(),
                        hotspot.penalty(),
                        rate * hotspot.penalty()))
            .toList(),
        lines);
  }

  /**
   * The sum of all weighted penalties. Unlike the composite, it does not depend on the number of
   * lines.
   */
  public double penalty() {
    return scores.stream().mapToDouble(Score::penalty).sum();
  }

  /**
   * The same composite, shared out again by each hotspot's penalty times one more than its file's
   * recent changes.
   */
  public Assessment weighedBy(Churn churn) {
    ToDoubleFunction<Hotspot> weight =
        hotspot -> hotspot.penalty() * (1 + churn.of(hotspot.file()));
    double total = hotspots.stream().mapToDouble(weight).sum();
    List<Hotspot> weighed =
        hotspots.stream()
            .map(
                hotspot ->
                    new Hotspot(
                        hotspot.dimension(),
                        hotspot.charge(),
                        weight.applyAsDouble(hotspot),
                        composite * weight.applyAsDouble(hotspot) / total))
            .sorted(Hotspot.WORST_FIRST)
            .toList();
    return new Assessment(
        workspace,
        reported,
        composite,
        codeLines,
        scores.stream()
            .map(
                score ->
                    new Score(
                        score.dimension(),
                        score.score(),
                        weighed.stream()
                            .filter(hotspot -> hotspot.dimension() == score.dimension())
                            .mapToDouble(Hotspot::loss)
                            .sum(),
                        score.penalty()))
            .toList(),
        weighed,
        size);
  }

  /** The hotspots of one dimension, or all of them. */
  public List<Hotspot> hotspotsIn(Optional<Dimension> only) {
    return only.isEmpty()
        ? hotspots
        : hotspots.stream().filter(hotspot -> hotspot.dimension() == only.get()).toList();
  }

  /** One for each item, largest first. */
  public List<ItemLoss> items() {
    return ItemLoss.of(hotspots);
  }

  public Band band() {
    return Band.of(composite);
  }

  /** A loss as a fraction of the composite. */
  public double share(double loss) {
    return composite == 0 ? 0 : loss / composite;
  }

  /** The warnings about reported files. */
  public List<Warning> warnings() {
    return workspace.warnings(reported);
  }

  /** The declarations in reported files. */
  public Stream<Decl> decls() {
    return workspace.decls().stream().filter(decl -> reported.test(decl.file().path()));
  }

  private static Map<Dimension, List<Charge>> measure(Workspace workspace, Policy policy) {
    if (policy.couplingDensity().enabled()) {
      var _ = workspace.startCalls();
    }
    // The search for copies resolves no names, so it alone can run beside the others.
    FutureTask<List<Charge>> copies =
        Workers.start(
            "copies",
            () ->
                policy.duplication().enabled()
                    ? policy.duplication().charges(workspace)
                    : List.<Charge>of());
    Map<Dimension, List<Charge>> charges = new EnumMap<>(Dimension.class);
    for (Dimension dimension : policy.dimensions()) {
      if (dimension != Dimension.DUPLICATION) {
        charges.put(dimension, dimension.measure(policy).charges(workspace));
      }
    }
    charges.put(Dimension.DUPLICATION, Workers.await(copies));
    return charges;
  }

  static double composite(Collection<Double> penalties, double lines, Policy policy) {
    double[] exponents = penalties.stream().mapToDouble(penalty -> -penalty / lines).toArray();
    return policy.mean().equals("geometric")
        ? -StrictMath.expm1(Arrays.stream(exponents).average().orElseThrow())
        : -Arrays.stream(exponents).map(StrictMath::expm1).average().orElseThrow();
  }
}

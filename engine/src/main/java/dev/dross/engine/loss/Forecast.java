package dev.dross.engine.loss;

import dev.dross.engine.Internal;
import dev.dross.engine.facts.FileFacts;
import dev.dross.engine.facts.FunctionFacts;
import dev.dross.engine.loss.copies.Copies;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.SourceFile;
import dev.dross.engine.source.RepoPath;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What a recipe's edit of one file would do to the loss, without linking the workspace again. It
 * follows what such an edit can move: findings, lengths, branches and copies.
 */
public final class Forecast {
  private final Assessment assessment;
  private final Policy policy;

  /** For each file that holds copies, the code in other files that they are copies of. */
  private final Map<RepoPath, Set<Decl>> twins = new HashMap<>();

  /** A change of the sum of all penalties, and of the composite. */
  public record Change(double penalty, double loss) {}

  public Forecast(Assessment assessment, Policy policy) {
    this.assessment = assessment;
    this.policy = policy;
    for (Hotspot hotspot : assessment.hotspotsIn(Optional.of(Dimension.DUPLICATION))) {
      Set<Decl> elsewhere = twins.computeIfAbsent(hotspot.file(), _ -> new LinkedHashSet<>());
      hotspot.charge().related().stream()
          .filter(twin -> !twin.file().path().equals(hotspot.file()))
          .forEach(elsewhere::add);
    }
  }

  /**
   * For an edit that turns {@code before} into {@code after}, and removes a finding that costs
   * {@code penalty}.
   */
  public Change of(SourceFile before, FileFacts after, double penalty) {
    if (before.codeLines() == 0) {
      return new Change(0, 0);
    }
    List<FunctionFacts> old = functions(before.facts());
    List<FunctionFacts> now = functions(after);
    double copies =
        twins.containsKey(before.path())
            ? redundant(before.path(), now) - redundant(before.path(), old)
            : 0;
    Map<Dimension, Double> deltas =
        Map.of(
            Dimension.LINT_DEBT,
            -penalty,
            Dimension.DUPLICATION,
            copies,
            Dimension.BLOAT,
            change(old, now, function -> policy.bloat().penalty(function.logic().size())),
            Dimension.COMPLEXITY,
            change(old, now, function -> excess(function.complexity().tangled())));
    return changeBy(deltas, change(old, now, function -> function.logic().size()) - copies);
  }

  /**
   * The same from only the code that an edit changes in {@code item}. It does not follow copies,
   * since that takes the whole file.
   */
  @Internal
  public Change ofPart(Decl item, FileFacts before, FileFacts after, double penalty) {
    int lines =
        (int) change(functions(before), functions(after), function -> function.logic().size());
    int branches =
        (int)
            change(
                functions(before), functions(after), function -> function.complexity().tangled());
    FunctionFacts whole = item.code();
    int size = whole == null ? 0 : whole.logic().size();
    int tangle = whole == null ? 0 : whole.complexity().tangled();
    return changeBy(
        Map.of(
            Dimension.LINT_DEBT,
            -penalty,
            Dimension.BLOAT,
            policy.bloat().penalty(size + lines) - policy.bloat().penalty(size),
            Dimension.COMPLEXITY,
            excess(tangle + branches) - excess(tangle)),
        lines);
  }

  /** The change of the composite if so much weighted penalty went, from each dimension alike. */
  @Internal
  public double ofSaving(double penalty) {
    double left = 1 - penalty / assessment.penalty();
    return 1 - Math.pow(1 - assessment.composite(), left) - assessment.composite();
  }

  private double excess(int complexity) {
    return Math.max(0, complexity - policy.complexity().maxCognitive());
  }

  private Change changeBy(Map<Dimension, Double> deltas, double lines) {
    List<Double> penalties =
        assessment.scores().stream()
            .map(
                score ->
                    score.penalty()
                        + deltas.getOrDefault(score.dimension(), 0.0)
                            * score.dimension().measure(policy).weight())
            .toList();
    double size = assessment.size() + lines;
    return new Change(
        penalties.stream().mapToDouble(Double::doubleValue).sum() - assessment.penalty(),
        penalties.isEmpty()
            ? 0
            : Assessment.composite(penalties, Math.max(1, size), policy) - assessment.composite());
  }

  private static double change(
      List<FunctionFacts> old, List<FunctionFacts> now, ToDoubleFunction<FunctionFacts> measure) {
    return now.stream().mapToDouble(measure).sum() - old.stream().mapToDouble(measure).sum();
  }

  private int redundant(RepoPath file, List<FunctionFacts> own) {
    List<FunctionFacts> all =
        Stream.concat(own.stream(), twins.getOrDefault(file, Set.of()).stream().map(Charge::code))
            .toList();
    return policy.duplication().groups(all).stream().mapToInt(Copies.Group::redundant).sum();
  }

  private static List<FunctionFacts> functions(FileFacts facts) {
    return facts.items().stream()
        .filter(item -> !item.test())
        .flatMap(
            item ->
                item.detail() instanceof FunctionFacts function && function.hasBody()
                    ? Stream.of(function)
                    : Stream.empty())
        .toList();
  }
}

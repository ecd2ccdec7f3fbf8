package dev.dross.engine.change.gate;

import dev.dross.engine.Words;
import dev.dross.engine.change.Candidate;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.source.EditedTree;
import dev.dross.engine.source.SourceTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The gate that a change must improve something: the sum of penalties, or else its own finding. */
public final class Gain {
  private static final double ROUNDING = 1e-9;

  private final Assessor assessor;
  private final Policy policy;
  private final SourceTree source;
  private final EditedTexts files;
  private final Map<Set<String>, Score> scores = new HashMap<>();

  /** What is kept of an assessment; {@code findings} counts them by file and rule. */
  private record Score(double composite, double penalty, Map<String, Long> findings) {}

  public Gain(Assessor assessor, EditedTexts files) {
    this.assessor = assessor;
    this.policy = assessor.policy();
    this.source = assessor.scan();
    this.files = files;
  }

  /** The composite with these candidates made. */
  public double loss(List<Candidate> candidates) {
    return score(candidates).composite();
  }

  /**
   * Why {@code batch} gains nothing on top of {@code accepted}. Clippy has just been run on both.
   */
  Optional<String> failure(List<Candidate> accepted, List<Candidate> batch, Gates gates) {
    List<Candidate> all = Stream.concat(accepted.stream(), batch.stream()).toList();
    // A patch must gain by itself, so that it cannot ride on others.
    List<List<Candidate>> groups =
        new ArrayList<>(batch.stream().filter(Gain::isPatch).map(List::of).toList());
    groups.add(batch.stream().filter(Candidate::scored).toList());
    for (List<Candidate> group : groups) {
      double change =
          group.isEmpty()
              ? -1
              : score(Stream.concat(accepted.stream(), group.stream()).toList()).penalty()
                  - score(accepted).penalty();
      if (change > -ROUNDING) {
        return Optional.of(
            change < ROUNDING
                ? "no gain: the sum of penalties does not fall"
                : Words.format("no gain: the sum of penalties rises by %.1f", change));
      }
    }
    return batch.stream()
        .filter(
            candidate ->
                !isPatch(candidate)
                    && !candidate.isStructural()
                    && candidate.optimization() == null
                    && gone(candidate, all, gates)
                        < all.stream().filter(other -> key(other).equals(key(candidate))).count())
        .findFirst()
        .map(candidate -> "no gain: the finding of " + candidate.recipe() + " is still there");
  }

  /** A recipe's name does not say whose lint it is, so the compiler's and ours are both counted. */
  private long gone(Candidate candidate, List<Candidate> all, Gates gates) {
    return gates.fewer(candidate.file(), candidate.recipe())
        + score(List.of()).findings().getOrDefault(key(candidate), 0L)
        - score(all).findings().getOrDefault(key(candidate), 0L);
  }

  private Score score(List<Candidate> candidates) {
    return scores.computeIfAbsent(
        candidates.stream().map(Candidate::id).collect(Collectors.toSet()),
        _ -> {
          Assessment assessment =
              assessor.assess(new EditedTree(source, files.with(candidates)), policy);
          return new Score(
              assessment.composite(),
              Assessment.of(assessment.workspace(), policy, _ -> true).penalty(),
              assessment.workspace().confirmedFindings(LevelTable.everything()).stream()
                  .collect(
                      Collectors.groupingBy(
                          confirmed -> confirmed.file() + " " + confirmed.finding().rule(),
                          Collectors.counting())));
        });
  }

  private static String key(Candidate candidate) {
    return candidate.file() + " " + candidate.recipe();
  }

  private static boolean isPatch(Candidate candidate) {
    return candidate.recipe().equals(Candidate.PATCH);
  }
}

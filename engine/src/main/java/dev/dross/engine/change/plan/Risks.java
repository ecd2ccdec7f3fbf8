package dev.dross.engine.change.plan;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.check.Posture;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Decl;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the audit bears on a candidate's risk. */
public final class Risks {
  private static final double POOR_SCORE = 0.5;

  private final Set<Decl> atBoundaries;
  private final boolean poor;

  public Risks(Assessment assessment) {
    atBoundaries =
        Posture.auditFindings(assessment.workspace(), assessment.reported()).stream()
            .map(ConfirmedFinding::item)
            .collect(Collectors.toSet());
    poor = Posture.of(assessment.workspace(), assessment.reported()).score() < POOR_SCORE;
  }

  /**
   * One step up in an item with a finding of the audit, and one where the security score is poor.
   */
  public Candidate.Risk of(Candidate.Risk usual, @Nullable Decl item) {
    int steps = (atBoundaries.contains(item) ? 1 : 0) + (poor ? 1 : 0);
    return Candidate.Risk.values()[
        Math.min(Candidate.Risk.HIGH.ordinal(), usual.ordinal() + steps)];
  }
}

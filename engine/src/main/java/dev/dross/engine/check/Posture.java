package dev.dross.engine.check;

import dev.dross.engine.Words;
import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.lint.LevelTable;
import dev.dross.engine.model.ConfirmedFinding;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Findings;
import dev.dross.engine.model.SourceFile;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The security findings in numbers.
 *
 * @param score from 0 to 1, which is no finding. Each defect takes a fifth of what is left;
 *     surfaces count by their density
 */
public record Posture(long high, long medium, long low, double score) {
  private static final double DEFECT = 0.8;
  private static final double MEDIUM_LINES = 10;
  private static final double LOW_LINES = 2;

  /** The audit's findings, whatever their level. Only the source can silence one. */
  public static List<ConfirmedFinding> auditFindings(
      Workspace workspace, Predicate<RepoPath> reported) {
    List<String> audited =
        workspace.rules().all().stream()
            .filter(rule -> AuditRule.severityOf(rule).isPresent())
            .map(rule -> rule.about().name())
            .toList();
    return workspace.confirmedFindings(new LevelTable(List.of()).warning(audited)).stream()
        .filter(
            confirmed ->
                audited.contains(confirmed.finding().rule()) && reported.test(confirmed.file()))
        .toList();
  }

  /**
   * The same, as the type's former name.
   *
   * @deprecated use {@link #auditFindings}
   */
  @Deprecated
  public static List<Findings.Placed> findings(Workspace workspace, Predicate<RepoPath> reported) {
    return auditFindings(workspace, reported).stream().map(Findings.Placed::of).toList();
  }

  public static Posture of(Workspace workspace, Predicate<RepoPath> reported) {
    Map<AuditRule.Severity, Long> counts =
        auditFindings(workspace, reported).stream()
            .collect(
                Collectors.groupingBy(
                    confirmed -> AuditRule.severityOf(confirmed.rule()).orElseThrow(),
                    Collectors.counting()));
    long high = counts.getOrDefault(AuditRule.Severity.HIGH, 0L);
    long medium = counts.getOrDefault(AuditRule.Severity.MEDIUM, 0L);
    long low = counts.getOrDefault(AuditRule.Severity.LOW, 0L);
    // In a small crate, one call would otherwise be a high density.
    int lines =
        Math.max(
            1_000,
            workspace.files().values().stream()
                .map(Decl::file)
                .filter(file -> reported.test(file.path()))
                .mapToInt(SourceFile::codeLines)
                .sum());
    return new Posture(
        high,
        medium,
        low,
        StrictMath.pow(DEFECT, (double) high)
            * StrictMath.exp(-(MEDIUM_LINES * medium + LOW_LINES * low) / lines));
  }

  @Override
  public String toString() {
    return Words.format("score %.2f: %,d high, %,d medium, %,d low", score, high, medium, low);
  }
}

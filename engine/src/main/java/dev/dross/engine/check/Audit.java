package dev.dross.engine.check;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What {@code audit} found: defects and surfaces, gravest first, and how they bear on a project's
 * own rules.
 */
public record Audit(
    String schema,
    long high,
    long medium,
    long low,
    double score,
    List<Row> findings,
    List<ProjectRule> projectPolicy,
    List<Warning> warnings) {
  public static Audit of(Assessor assessor, Optional<Path> projectPolicy) {
    Workspace workspace = assessor.link(assessor.scan());
    Predicate<RepoPath> reported = assessor.project()::reports;
    Posture posture = Posture.of(workspace, reported);
    List<Row> rows =
        Row.quoting(
            Posture.auditFindings(workspace, reported).stream().map(SettledFinding::of).toList(),
            workspace);
    return new Audit(
        "dross.audit/1",
        posture.high(),
        posture.medium(),
        posture.low(),
        posture.score(),
        rows.stream()
            .sorted(
                Comparator.comparing((Row row) -> requireNonNull(row.severity()))
                    .thenComparing(Row::lint))
            .toList(),
        projectPolicy.map(file -> ProjectRule.check(file, workspace, reported)).orElse(List.of()),
        workspace.warnings(reported));
  }

  public Posture posture() {
    return new Posture(high, medium, low, score);
  }
}

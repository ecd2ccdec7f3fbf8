package dev.dross.engine.change;

import java.util.List;

/**
 * The record of one transaction. {@code rollback} is "not-needed", "done", "partial" or "failed".
 */
public record Packet(
    String schema,
    String time,
    String plan,
    String gitCommit,
    String policyHash,
    boolean apply,
    Report.Status status,
    String rollback,
    double lossBefore,
    double lossAfter,
    String diff,
    String diffSha256,
    List<Report.Result> results,
    List<Trail.StageRow> stages,
    List<Trail.CommandRow> commands) {
  public static final String SCHEMA = "dross.packet/1";
}

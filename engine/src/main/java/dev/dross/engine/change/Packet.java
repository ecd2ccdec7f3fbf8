package dev.dross.engine.change;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;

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
    List<Trail.CommandRow> commands,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Optimization> optimizations) {
  public static final String SCHEMA = "dross.packet/1";

  public Packet {
    optimizations = Objects.requireNonNullElse(optimizations, List.of());
  }

  public Packet(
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
    this(
        schema,
        time,
        plan,
        gitCommit,
        policyHash,
        apply,
        status,
        rollback,
        lossBefore,
        lossAfter,
        diff,
        diffSha256,
        results,
        stages,
        commands,
        List.of());
  }
}

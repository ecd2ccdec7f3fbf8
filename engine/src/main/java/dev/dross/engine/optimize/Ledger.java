package dev.dross.engine.optimize;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.change.Optimization;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The record of one search: every variant, with its parent, its scores and its fate. */
public record Ledger(
    String schema,
    String agent,
    List<String> train,
    List<String> holdout,
    List<Diagnosis> diagnosis,
    List<Row> variants,
    List<Optimization.HookDecision> hookDecisions,
    Meter.Spent spent) {
  public static final String SCHEMA = "dross.ledger/1";

  /** What became of a variant. */
  public enum Fate {
    BASELINE,
    ACCEPTED,
    NO_GAIN,
    NOT_CONFIRMED,
    OUTDONE,
    BROKEN,
    VETOED,
    UNFINISHED;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * One variant. A score is null if it was not measured, and {@code diff} is against the source.
   */
  public record Row(
      String id,
      @Nullable String parent,
      String edit,
      @Nullable Double train,
      @Nullable Double holdout,
      Fate fate,
      String reason,
      String diff) {}
}

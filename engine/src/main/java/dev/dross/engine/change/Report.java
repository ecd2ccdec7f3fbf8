package dev.dross.engine.change;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a transaction came to.
 *
 * @param artifact its audit packet, from the root
 * @param lossAfter with what landed, or what passed if it only validated
 */
public record Report(
    String schema,
    Status status,
    String artifact,
    double lossBefore,
    double lossAfter,
    List<Result> results,
    String diff,
    List<String> warnings) {
  /** Of one candidate, or of them all. */
  public enum Status {
    /** It passed every gate, and was not asked to land. */
    REVIEWED,
    APPLIED,
    /** Some passed, and some did not. */
    PARTIAL,
    REJECTED,
    STALE,
    /** It is blocked, or no gate can vouch for it. */
    UNSUPPORTED,
    ROLLED_BACK;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isGood() {
      return this == REVIEWED || this == APPLIED;
    }
  }

  /** One candidate's fate. */
  public record Result(
      String id, String recipe, RepoPath file, int line, Status status, String reason) {
    /** Whether the run was stopped before the gates had judged it. */
    @JsonIgnore
    public boolean isCancelled() {
      return reason.equals(Transaction.CANCELLED);
    }
  }

  static Status overall(List<Result> results) {
    Set<Status> all = results.stream().map(Result::status).collect(Collectors.toSet());
    if (all.size() <= 1) {
      return all.stream().findFirst().orElse(Status.REVIEWED);
    }
    return all.stream().anyMatch(Status::isGood)
        ? Status.PARTIAL
        : Stream.of(Status.ROLLED_BACK, Status.REJECTED, Status.STALE)
            .filter(all::contains)
            .findFirst()
            .orElseThrow();
  }

  public long count(Status wanted) {
    return results.stream().filter(result -> result.status() == wanted).count();
  }
}

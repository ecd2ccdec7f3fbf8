package dev.dross.engine.change;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.change.plan.Advice;
import dev.dross.engine.evidence.Grade;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One proposed change, or a piece of advice if it has no fixes.
 *
 * @param id the same for the same change, wherever its lines have moved
 * @param recipe a built-in one, {@code clippy::lint}, a lint of rustc, "patch", or the kind of
 *     advice
 * @param item the path of the item that it is in; empty if there is none
 * @param lossDelta the predicted change of the composite; for advice, the most that it could gain
 * @param evidence what must hold before it lands
 * @param grade the evidence that its own lines have
 * @param scored whether its finding is part of the loss
 * @param callers for advice, the functions that it would affect
 * @param helpers for a structural change, the functions that it adds; for advice, the lines that
 *     only need a name to become such
 * @param optimization for an edit to an agent, what was measured
 */
public record Candidate(
    String id,
    String recipe,
    int tier,
    RepoPath file,
    int line,
    String item,
    String summary,
    Decision decision,
    String reason,
    double lossDelta,
    Risk risk,
    boolean publicApi,
    String evidence,
    Grade grade,
    boolean scored,
    List<String> callers,
    String diff,
    List<Fix> fixes,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Helper> helpers,
    @Nullable Optimization optimization) {
  public static final String PATCH = "patch";

  /** A new function, and the lines of today's text that become it. Copies share one name. */
  public record Helper(String name, int line, int endLine) {}

  /** Who may queue it. */
  public enum Decision {
    ALLOWED,
    REVIEW_ONLY,
    BLOCKED;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** How likely it is to change behaviour unnoticed. */
  public enum Risk {
    LOW,
    MEDIUM,
    HIGH;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Candidate {
    requireNonNull(id, "candidates.id");
    requireNonNull(fixes, "candidates.fixes");
    helpers = Objects.requireNonNullElse(helpers, List.of());
  }

  public Candidate(
      String id,
      String recipe,
      int tier,
      RepoPath file,
      int line,
      String item,
      String summary,
      Decision decision,
      String reason,
      double lossDelta,
      Risk risk,
      boolean publicApi,
      String evidence,
      Grade grade,
      boolean scored,
      List<String> callers,
      String diff,
      List<Fix> fixes) {
    this(
        id, recipe, tier, file, line, item, summary, decision, reason, lossDelta, risk, publicApi,
        evidence, grade, scored, callers, diff, fixes, List.of());
  }

  public Candidate(
      String id,
      String recipe,
      int tier,
      RepoPath file,
      int line,
      String item,
      String summary,
      Decision decision,
      String reason,
      double lossDelta,
      Risk risk,
      boolean publicApi,
      String evidence,
      Grade grade,
      boolean scored,
      List<String> callers,
      String diff,
      List<Fix> fixes,
      List<Helper> helpers) {
    this(
        id, recipe, tier, file, line, item, summary, decision, reason, lossDelta, risk, publicApi,
        evidence, grade, scored, callers, diff, fixes, helpers, null);
  }

  /** Whether it splits, flattens, merges or removes functions. */
  @JsonIgnore
  public boolean isStructural() {
    return tier == Advice.TIER && !fixes.isEmpty();
  }

  /** The same, as one that cannot run. */
  @Internal
  public Candidate blocked(String why) {
    return new Candidate(
        id,
        recipe,
        tier,
        file,
        line,
        item,
        summary,
        Decision.BLOCKED,
        why,
        lossDelta,
        risk,
        publicApi,
        evidence,
        grade,
        scored,
        callers,
        diff,
        List.of());
  }

  @JsonIgnore
  public boolean isAdvice() {
    return tier == Advice.TIER && fixes.isEmpty();
  }

  /** Whether it is advice to name its {@link #helpers}, which a later plan will then make. */
  @Internal
  public boolean wantsNames() {
    return isAdvice() && !helpers.isEmpty();
  }

  /** Itself, or an error if it is blocked. */
  public Candidate requireRunnable() {
    if (decision == Decision.BLOCKED) {
      throw DrossException.input(
          "blocked", id + " is blocked: " + reason, "for the others, run: dross plan");
    }
    return this;
  }

  public String location() {
    return file + ":" + line;
  }

  @Internal
  public boolean clashes(Candidate other) {
    return fixes.stream().anyMatch(fix -> other.fixes.stream().anyMatch(fix::clashes));
  }
}

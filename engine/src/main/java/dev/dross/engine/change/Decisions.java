package dev.dross.engine.change;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dross.engine.store.Json;
import dev.dross.engine.store.ProcessLock;
import dev.dross.engine.store.StateFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What reviewers have said of candidates, by id. It outlives plans, since ids do. */
public record Decisions(String schema, Map<String, Choice> decisions) {
  private static final String SCHEMA = "dross.review/1";
  private static final String FILE = "review.json";

  /** A reviewer's answer. */
  public enum Choice {
    STAGED,
    SKIPPED,
    UNDECIDED;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Decisions {
    decisions = Collections.unmodifiableMap(new TreeMap<>(requireNonNull(decisions, "decisions")));
  }

  public static Decisions read(Path root) {
    Path file = new StateFolder(root).resolve(FILE);
    return Files.exists(file)
        ? Json.readVersioned(
            file, SCHEMA, Decisions.class, "repair it, or delete it to start the review again")
        : new Decisions(SCHEMA, Map.of());
  }

  /** Stores one answer for these candidates, beside what other processes have stored. */
  public static Decisions record(Path root, Collection<String> ids, Choice choice) {
    StateFolder state = new StateFolder(root);
    try (ProcessLock _ = state.lock("review")) {
      Decisions changed = read(root).with(ids, choice);
      state.write(FILE, Json.pretty(changed));
      return changed;
    }
  }

  /** These decisions and one more, not stored. */
  public Decisions with(Collection<String> ids, Choice choice) {
    Map<String, Choice> all = new TreeMap<>(decisions);
    ids.forEach(id -> all.compute(id, (_, _) -> choice == Choice.UNDECIDED ? null : choice));
    return new Decisions(SCHEMA, all);
  }

  public Choice on(Candidate candidate) {
    return decisions.getOrDefault(candidate.id(), Choice.UNDECIDED);
  }

  public List<Candidate> staged(Plan plan) {
    return plan.candidates().stream()
        .filter(
            candidate ->
                on(candidate) == Choice.STAGED
                    && candidate.decision() != Candidate.Decision.BLOCKED)
        .toList();
  }
}

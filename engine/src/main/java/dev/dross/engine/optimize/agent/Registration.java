package dev.dross.engine.optimize.agent;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/**
 * Where an agent is. All else is found again in the source each time.
 *
 * @param path its package's folder, from the root that it is registered in
 * @param entry the path of its function, or the root file of its binary
 * @param trialInput what it was first called with
 */
public record Registration(
    String schema, String name, String path, Kind kind, String entry, JsonNode trialInput) {
  public static final String SCHEMA = "dross.agent/1";

  /** How it is called. */
  public enum Kind {
    BINARY,
    RIG,
    FUNCTION;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Registration {
    requireNonNull(path, "path");
    requireNonNull(kind, "kind");
    requireNonNull(entry, "entry");
    requireNonNull(trialInput, "trial_input");
  }
}

package dev.dross.serve;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The most that a command or tool does to a project. */
public enum Effect {
  /** It runs none of the project's code, and changes no source. */
  READS,
  /** It builds the project, which runs its build scripts and macros, and may run its tests. */
  COMPILES,
  CHANGES_SOURCE;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

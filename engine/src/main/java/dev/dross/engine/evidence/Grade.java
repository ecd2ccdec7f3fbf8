package dev.dross.engine.evidence;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How much is known to guard some code. Each includes those before it. */
public enum Grade {
  NONE("nothing automatic"),
  COMPILED("tier 1"),
  TESTED("tier 1, and review candidates at boundaries"),
  COVERED("tier 2 on covered lines, with --tier 2"),
  HARDENED("tier 2 on covered lines, clone pressure, and earlier splits"),
  PROVEN("the same as Hardened, with the API verified");

  private final String unlocks;

  Grade(String unlocks) {
    this.unlocks = unlocks;
  }

  @JsonValue
  public String id() {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }

  public String unlocks() {
    return unlocks;
  }

  public boolean reaches(Grade other) {
    return compareTo(other) >= 0;
  }

  /** This one, or {@code other} if that is lower. */
  public Grade atMost(Grade other) {
    return reaches(other) ? other : this;
  }
}

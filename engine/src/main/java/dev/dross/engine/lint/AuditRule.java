package dev.dross.engine.lint;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** A rule of the security audit: a defect if its category is security, and else only a surface. */
public interface AuditRule extends Rule {
  /** How much attention a finding deserves. */
  enum Severity {
    HIGH,
    MEDIUM,
    LOW;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Severity severity();

  static boolean isSurface(Rule rule) {
    return rule instanceof AuditRule && rule.about().category() != Category.SECURITY;
  }
}

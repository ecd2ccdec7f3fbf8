package dev.dross.engine.lint;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;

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

  /** Empty for a rule that is no part of the audit. A pack's is, if its category is security. */
  static Optional<Severity> severityOf(Rule rule) {
    return rule instanceof AuditRule audited
        ? Optional.of(audited.severity())
        : Optional.of(Severity.HIGH).filter(_ -> rule.about().category() == Category.SECURITY);
  }

  static boolean isSurface(Rule rule) {
    return rule instanceof AuditRule && rule.about().category() != Category.SECURITY;
  }
}

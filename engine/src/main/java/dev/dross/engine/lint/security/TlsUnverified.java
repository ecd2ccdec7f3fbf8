package dev.dross.engine.lint.security;

import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Name;

/**
 * A client that is told to trust any certificate or host name.
 *
 * <pre>{@code
 * // before
 * builder.danger_accept_invalid_certs(true)
 * // after
 * builder.add_root_certificate(ours)
 * }</pre>
 */
public final class TlsUnverified extends NodeRule<Name> implements AuditRule {
  public TlsUnverified() {
    super(Kind.FIELD_IDENTIFIER, Name.class);
  }

  @Override
  public About about() {
    return new About(
        "tls_unverified",
        Category.SECURITY,
        0,
        "",
        "Without the certificate check, anyone on the way can read and change the traffic.",
        "builder.danger_accept_invalid_certs(true)",
        "builder.add_root_certificate(ours)");
  }

  @Override
  public Severity severity() {
    return Severity.HIGH;
  }

  @Override
  protected void check(Name method, Reporter report) {
    if (method.startsWith("danger_accept_invalid_") && method.isFollowedBy("(true)")) {
      report.finding(method, "TLS certificates are not verified");
    }
  }
}

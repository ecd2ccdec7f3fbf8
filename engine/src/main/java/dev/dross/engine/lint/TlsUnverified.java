package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.function.Consumer;

/** {@code builder.danger_accept_invalid_certs(true)}. */
final class TlsUnverified implements AuditRule {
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
  public Kind kind() {
    return Kind.FIELD_IDENTIFIER;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    if (tree.opensWith(node, "danger_accept_invalid_")
        && node + 1 < tree.size()
        && tree.is(node + 1, "(true)")) {
      found.accept(code.finding(this, node, "TLS certificates are not verified"));
    }
  }
}

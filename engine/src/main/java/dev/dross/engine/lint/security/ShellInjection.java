package dev.dross.engine.lint.security;

import dev.dross.engine.lint.AuditRule;
import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Formatted text that a shell runs as its script.
 *
 * <pre>{@code
 * // before
 * Command::new("sh").arg("-c").arg(format!("rm {name}"))
 * // after
 * Command::new("rm").arg("--").arg(name)
 * }</pre>
 */
public final class ShellInjection extends NodeRule<MacroCall> implements AuditRule {
  /** From the macro up through {@code &}, an array and the argument list to the call. */
  private static final int LEVELS = 5;

  private static final Pattern SCRIPT =
      Pattern.compile(
          "(\\w+::)*Command::new\\(\"(/(usr/)?bin/)?(sh|bash|zsh|dash|cmd|powershell|pwsh)(\\.exe)?\"\\)\\.args?\\(&?\\[?\"(-l?c|/[Cc]|-Command)\"(, ?|\\)\\.arg\\()&?format!\\(.*");

  public ShellInjection() {
    super(Kind.MACRO_INVOCATION, MacroCall.class);
  }

  @Override
  public About about() {
    return new About(
        "shell_injection",
        Category.SECURITY,
        0,
        "",
        "Text that is formatted into a shell's script can run any command. Pass it as an argument.",
        "Command::new(\"sh\").arg(\"-c\").arg(format!(\"rm {name}\"))",
        "Command::new(\"rm\").arg(\"--\").arg(name)");
  }

  @Override
  public Severity severity() {
    return Severity.HIGH;
  }

  @Override
  protected void check(MacroCall format, Reporter report) {
    if (!format.path().is("format")) {
      return;
    }
    Expr.MethodCall call = passedBy(format);
    // If the receiver has the script already, this text is only an argument of it.
    if (call != null && hasScript(call) && !hasScript(call.receiver())) {
      report.finding(format, "a shell runs this formatted text as its script");
    }
  }

  private static Expr.@Nullable MethodCall passedBy(MacroCall format) {
    for (Node around : format.ancestors().limit(LEVELS).toList()) {
      if (around instanceof Expr.MethodCall call && call.isNamed("arg", "args")) {
        return call;
      }
    }
    return null;
  }

  private static boolean hasScript(Expr command) {
    return SCRIPT.matcher(command.flatText()).matches();
  }
}

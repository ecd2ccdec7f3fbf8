package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** {@code Command::new("sh").arg("-c").arg(format!("rm {name}"))}. */
final class ShellInjection implements AuditRule {
  private static final Pattern SCRIPT =
      Pattern.compile(
          "(\\w+::)*Command::new\\(\"(/(usr/)?bin/)?(sh|bash|zsh|dash|cmd|powershell|pwsh)(\\.exe)?\"\\)\\.args?\\(&?\\[?\"(-l?c|/[Cc]|-Command)\"(, ?|\\)\\.arg\\()&?format!\\(.*");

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
  public Kind kind() {
    return Kind.MACRO_INVOCATION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    if (code.tree().is(node + 1, "format")) {
      code.above(node)
          .limit(5)
          .mapToObj(at -> code.method(at, "arg", "args"))
          .flatMap(Optional::stream)
          .findFirst()
          .filter(
              call ->
                  SCRIPT.matcher(code.flat(call.call())).matches()
                      && !SCRIPT.matcher(code.flat(call.receiver())).matches())
          .ifPresent(
              _ ->
                  found.accept(
                      code.finding(this, node, "a shell runs this formatted text as its script")));
    }
  }
}

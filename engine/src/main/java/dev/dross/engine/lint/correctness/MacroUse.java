package dev.dross.engine.lint.correctness;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.MacroCall;
import java.util.List;

/**
 * {@code dbg!}, {@code todo!} and {@code panic!}, which a team may not want to ship.
 *
 * <pre>{@code
 * // before
 * let total = dbg!(net + tax);
 * // after
 * let total = net + tax;
 * }</pre>
 */
public final class MacroUse extends NodeRule<MacroCall> {
  public static final List<MacroUse> ALL =
      List.of(
          new MacroUse("dbg_macro", "dbg", "`dbg!` prints in release builds too."),
          new MacroUse("todo", "todo", "`todo!` panics where code is still missing."),
          new MacroUse("panic", "panic", "A caller can handle an error, but not a panic."));

  private final String macro;
  private final About about;

  private MacroUse(String name, String macro, String summary) {
    super(Kind.MACRO_INVOCATION, MacroCall.class);
    this.macro = macro;
    this.about = new About(name, Category.RESTRICTION, 0, name, summary, macro + "!(\"{x}\");", "");
  }

  @Override
  public About about() {
    return about;
  }

  @Override
  protected void check(MacroCall call, Reporter report) {
    if (call.path().is(macro)) {
      report.finding(call, "`" + macro + "!` in production code");
    }
  }
}

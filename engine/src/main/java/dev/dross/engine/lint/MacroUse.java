package dev.dross.engine.lint;

import dev.dross.engine.syntax.Kind;
import java.util.List;
import java.util.function.Consumer;

/**
 * {@code dbg!(value)}, {@code todo!()} and {@code panic!(..)}, which a team may not want to ship.
 */
record MacroUse(String macro, About about) implements Rule {
  static final List<MacroUse> ALL =
      List.of(
          of("dbg_macro", "dbg", "`dbg!` prints in release builds too."),
          of("todo", "todo", "`todo!` panics where code is still missing."),
          of("panic", "panic", "A caller can handle an error, but not a panic."));

  private static MacroUse of(String name, String macro, String summary) {
    return new MacroUse(
        macro, new About(name, Category.RESTRICTION, 0, name, summary, macro + "!(\"{x}\");", ""));
  }

  @Override
  public Kind kind() {
    return Kind.MACRO_INVOCATION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    if (code.tree().is(node + 1, macro)) {
      found.accept(code.finding(this, node, "`" + macro + "!` in production code"));
    }
  }
}

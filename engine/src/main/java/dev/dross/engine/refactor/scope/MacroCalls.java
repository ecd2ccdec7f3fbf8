package dev.dross.engine.refactor.scope;

import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What is known of a macro by its name. */
public final class MacroCalls {
  private static final Pattern STANDARD =
      Pattern.compile(
          "e?print(ln)?|write(ln)?|format(_args)?|vec|matches|(debug_)?assert(_eq|_ne)?|panic|unreachable|todo"
              + "|unimplemented|concat|cfg|env");

  /** They say which module they stand in. */
  private static final Pattern LOGGING = Pattern.compile("trace|debug|info|warn|error|log");

  private static final Pattern BUILDING = Pattern.compile("anyhow|format_err|eyre|json|quote");

  private MacroCalls() {}

  /** Whether it has no jump, no state and no lasting temporary of its own. */
  public static boolean isPlain(String name) {
    return isStandard(name) || logs(name) || BUILDING.matcher(name).matches();
  }

  public static boolean isStandard(String name) {
    return STANDARD.matcher(name).matches();
  }

  public static boolean logs(String name) {
    return LOGGING.matcher(name).matches();
  }

  /** The calls of other macros in a span. */
  static List<Integer> unknownIn(SyntaxTree tree, int function, Span span) {
    return IntStream.range(function, tree.after(function))
        .filter(node -> tree.kind(node) == Kind.MACRO_INVOCATION && span.contains(tree.span(node)))
        .filter(call -> !isPlain(Rust.macroName(tree, call)))
        .boxed()
        .toList();
  }

  /** The {@code macro_rules!} of this name in a file. */
  public static List<Integer> definitions(SyntaxTree tree, String name) {
    return IntStream.range(0, tree.size())
        .filter(
            node ->
                tree.kind(node) == Kind.MACRO_DEFINITION
                    && tree.is(tree.child(node, Role.NAME), name))
        .boxed()
        .toList();
  }
}

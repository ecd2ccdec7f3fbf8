package dev.dross.engine.refactor.scope;

import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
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
    return STANDARD.matcher(name).matches() || logs(name) || BUILDING.matcher(name).matches();
  }

  public static boolean logs(String name) {
    return LOGGING.matcher(name).matches();
  }

  /** Whether a token is code that `quote!` writes out, and not code that runs. */
  public static boolean isQuoted(SyntaxTree tree, int token) {
    for (int group = tree.parent(token);
        tree.kind(group) == Kind.TOKEN_TREE;
        group = tree.parent(group)) {
      int bang = tree.previous(group);
      String macro = tree.is(bang, "!") ? tree.text(tree.previous(bang)) : "";
      if (macro.contains("quote")) {
        return !macro.endsWith("_spanned")
            || tree.source().slice(tree.start(group), tree.start(token)).contains("=>");
      }
    }
    return false;
  }

  /** The calls of other macros in a span. */
  static List<Integer> unknownIn(SyntaxTree tree, int function, Span span) {
    return IntStream.range(function, tree.after(function))
        .filter(node -> tree.kind(node) == Kind.MACRO_INVOCATION && span.contains(tree.span(node)))
        .filter(call -> !isPlain(Rust.macroName(tree, call)))
        .boxed()
        .toList();
  }
}

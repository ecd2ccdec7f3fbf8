package dev.dross.engine.lint.recipes;

import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Literal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How an error's message can show the value of a call's argument, after the call.
 *
 * @param format what follows the words in {@code format!("words …)}
 * @param needsBorrow whether the argument must be lent to the call, so that it is still there
 */
record ShownValue(String format, boolean needsBorrow) {
  private static final Pattern PATH =
      Pattern.compile(
          "(&('\\w+ )?)?((\\w+::)*(Path|PathBuf)|(\\w+::)*(Arc|Rc|Box|Cow)<('\\w+, )?(\\w+::)*Path(Buf)?>)");
  private static final Pattern TEXT = Pattern.compile("(&('\\w+ )?)?(\\w+::)*(str|String)");
  private static final Pattern CONSTANT = Pattern.compile("(\\w+::)*[A-Z][A-Z_\\d]*");

  /** None where that would take a guess, or would run code a second time. */
  static @Nullable ShownValue of(Expr argument, Item.Function function, boolean isPath) {
    boolean lent = argument instanceof Expr.Reference;
    Expr value = argument instanceof Expr.Reference reference ? reference.operand() : argument;
    String code = value.flatText();
    if (value.hasComment()) {
      return null;
    }
    boolean isConstant = CONSTANT.matcher(code).matches();
    if (!value.isPlace() && !isConstant) {
      return isPath && onlyMakesAPath(value) ? new ShownValue(display(code), false) : null;
    }
    String type = WrittenTypes.of(value, function);
    boolean moved = !lent && !isConstant && !type.startsWith("&");
    if (PATH.matcher(type).matches()) {
      return new ShownValue(display(code), moved);
    }
    if (TEXT.matcher(type).matches() || (isConstant && !isPath)) {
      return new ShownValue(code.matches("\\w+") ? "{" + code + "}\"" : "{}\", " + code, moved);
    }
    if (isPath && isAsRefPath(type, function)) {
      return new ShownValue(display(code + ".as_ref()"), moved);
    }
    return isPath && !moved
        ? new ShownValue(display(pathType(function) + "::new(&" + code + ")"), false)
        : null;
  }

  private static String display(String path) {
    return "{}\", " + path + ".display()";
  }

  /**
   * Such as {@code dir.join("a")} or {@code entry.path()}, which give the same again and do nothing
   * else.
   */
  private static boolean onlyMakesAPath(Expr value) {
    Expr.MethodCall call =
        value.asCallOf("join", "with_extension", "with_file_name", "path", "as_path", "as_ref");
    return call != null
        && (call.receiver().isPlace() || onlyMakesAPath(call.receiver()))
        && call.arguments().stream()
            .allMatch(
                argument ->
                    argument instanceof Literal
                        || CONSTANT.matcher(argument.text()).matches()
                        || (argument instanceof Expr.Reference lent && lent.operand().isPlace()));
  }

  private static boolean isAsRefPath(String type, Item.Function function) {
    String bound = "\\s*AsRef<(\\w+::)*Path>";
    String bare = type.replaceFirst("^&", "");
    return bare.matches("impl" + bound + ".*")
        || (bare.matches("\\w+")
            && Pattern.compile("\\b" + bare + ":" + bound).matcher(function.signature()).find());
  }

  private static String pathType(Item.Function function) {
    boolean imported =
        function.module().members().stream()
            .anyMatch(
                member ->
                    member instanceof Item.Use
                        && !member.isConditional()
                        && member
                            .text()
                            .matches("(?s)use std::.*\\bpath::(\\{[^}]*)?\\bPath\\b(?! as).*"));
    return imported ? "Path" : "std::path::Path";
  }
}

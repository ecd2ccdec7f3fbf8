package dev.dross.engine.lint.recipes;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Loop;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;
import dev.dross.engine.syntax.ast.Param;
import dev.dross.engine.syntax.ast.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A borrowed String or Vec that is only used as a slice. It is fixed if the function is private.
 *
 * <pre>{@code
 * // before
 * fn show(name: &String, rows: &Vec<Row>)
 * // after
 * fn show(name: &str, rows: &[Row])
 * }</pre>
 */
public final class BorrowParam extends NodeRule<Param> {
  private static final Pattern SAME_ON_A_SLICE =
      Pattern.compile(
          "len|is_empty|iter|first|last|get|contains|starts_with|ends_with|join|concat|to_vec|windows|chunks\\w*|binary_search\\w*|r?split\\w*|chars|char_indices|bytes|lines|trim\\w*|strip_\\w+|r?find|parse|replacen?|repeat|to_string|to_(ascii_)?(lower|upper)case|eq_ignore_ascii_case");
  private static final Pattern TAKES_A_SLICE =
      Pattern.compile(
          "push_str|starts_with|ends_with|strip_prefix|strip_suffix|extend|extend_from_slice|chain|zip|write_all|write_str");
  private static final Pattern FORMATS =
      Pattern.compile(
          "(\\w+::)?(format|e?print(ln)?|write(ln)?|panic|bail|anyhow|trace|debug|info|warn|error)");

  /** What a caller may build only to fit the old type, or may have inferred from it. */
  private static final Pattern TAILORED =
      Pattern.compile(
          "vec!|to_(string|owned|vec)\\(|collect\\(|into\\(|(Vec|String|Default)::|as_ref\\(");

  public BorrowParam() {
    super(Kind.PARAMETER, Param.class);
  }

  @Override
  public About about() {
    return new About(
        "borrow_param",
        Category.STYLE,
        1,
        "ptr_arg",
        "A slice serves more callers than a borrowed String or Vec.",
        "fn show(name: &String, rows: &Vec<Row>)",
        "fn show(name: &str, rows: &[Row])");
  }

  @Override
  protected void check(Param parameter, Reporter report) {
    if (!(parameter.type() instanceof Type.Reference reference) || reference.isMutable()) {
      return;
    }
    List<Edit> edits = toSlice(reference.target());
    if (edits.isEmpty() || parameter.isMutable()) {
      return;
    }
    if (!(parameter.pattern() instanceof Name variable) || variable.kind() != Kind.IDENTIFIER) {
      return;
    }
    Item.Function function = parameter.function();
    if (function == null || !ownsItsSignature(function)) {
      return;
    }
    String name = variable.identifier();
    // A stub does not show what it will need.
    if (name.startsWith("_") || isStub(function) || printsAnAddress(function)) {
      return;
    }
    if (!function.body().mentions(name).allMatch(use -> use.isMember() || worksOnASlice(use))
        || !callersWouldCope(function)) {
      return;
    }
    String owned = reference.target().is("String") ? "String" : "Vec";
    // A public function is charged too, or making a helper `pub` would lower the loss.
    report.finding(
        parameter.line(),
        parameter.span(),
        "`" + name + "` could be a slice instead of a `&" + owned + "`",
        function.isPublic() ? List.of() : edits,
        new Finding.ComesFrom(List.of(owned), List.of(owned, "std", "alloc")));
  }

  private static List<Edit> toSlice(Type type) {
    if (type.is("String")) {
      return List.of(new Edit(type.span(), "str"));
    }
    if (!(type instanceof Type.Generic vec) || !vec.startsWith("Vec<")) {
      return List.of();
    }
    Type.Arguments element = vec.arguments();
    if (element.all().size() != 1 || element.text().matches("(?s).*,\\s*>")) {
      return List.of();
    }
    return List.of(
        Edit.replace(vec.start(), element.start() + 1, "["),
        Edit.replace(vec.end() - 1, vec.end(), "]"));
  }

  private static boolean ownsItsSignature(Item.Function function) {
    return Flow.runsIn(function) != null
        && !function.isTraitMember()
        && !function.hasModifier("extern")
        && !function.mayBeRegistered();
  }

  private static boolean worksOnASlice(Name use) {
    return switch (use.parent()) {
      case MacroCall.Tokens tokens -> isFormatted(use, tokens) || tokensWorkOnASlice(use);
      case Expr.Arguments arguments -> takesASlice(arguments);
      case Expr.Field field -> SAME_ON_A_SLICE.matcher(field.name().text()).matches();
      case Expr.Index index -> index.receiver().equals(use);
      case Loop.For loop -> loop.iterable().equals(use);
      case null, default -> false;
    };
  }

  /** Whether it is a whole argument of a macro that formats. */
  private static boolean isFormatted(Name use, MacroCall.Tokens tokens) {
    return tokens.parent() instanceof MacroCall call
        && FORMATS.matcher(call.path().text()).matches()
        && use.isPrecededBy(",")
        && (use.isFollowedBy(",") || use.isFollowedBy(")"));
  }

  /** {@code other.use}, {@code use[..]} or {@code use.len()} among a macro's tokens. */
  private static boolean tokensWorkOnASlice(Name use) {
    Node next = use.following();
    if (use.isPrecededBy(".") || (next != null && next.startsWith("["))) {
      return true;
    }
    Node method = next != null && next.is(".") ? next.following() : null;
    return method != null && SAME_ON_A_SLICE.matcher(method.text()).matches();
  }

  private static boolean takesASlice(Expr.Arguments arguments) {
    if (arguments.parent() instanceof Expr.MethodCall call) {
      return TAKES_A_SLICE.matcher(call.name().text()).matches();
    }
    return arguments.parent() instanceof Expr.Call call
        && call.callee() instanceof Name callee
        && asksForNoOwnedType(callee);
  }

  /** Whether it is a function of this file that asks for no String, Vec or type parameter. */
  private static boolean asksForNoOwnedType(Name callee) {
    List<Item.Function> functions = new ArrayList<>();
    for (Name mention : callee.file().mentions(callee.identifier()).toList()) {
      if (mention.parent() instanceof Item.Function function) {
        functions.add(function);
      }
    }
    return functions.size() == 1
        && !functions.getFirst().isGeneric()
        && !functions.getFirst().parameterList().text().matches("(?s).*(String|Vec|impl |dyn ).*");
  }

  private static boolean callersWouldCope(Item.Function function) {
    return function
        .file()
        .mentions(function.name().identifier())
        .filter(use -> !function.equals(use.parent()))
        .filter(use -> use.ancestors().noneMatch(Item.Use.class::isInstance))
        .allMatch(BorrowParam::wouldCope);
  }

  /** Not where the function is passed as a value, since its exact type matters there. */
  private static boolean wouldCope(Name use) {
    Node next = use.following();
    if (next == null) {
      return false;
    }
    return next.startsWith("(") ? !TAILORED.matcher(next.text()).find() : use.isMember();
  }

  /** {@code {:p}} shows where the {@code Vec} is, and for a slice where its elements are. */
  private static boolean printsAnAddress(Item.Function function) {
    return function.body().text().contains("p}");
  }

  private static boolean isStub(Item.Function function) {
    return function.body().flatText().matches("\\{\\s*(todo|unimplemented)!.*");
  }
}

package dev.dross.engine.lint.recipes;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Block;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Node;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A public function that does nothing but compute its value.
 *
 * <pre>{@code
 * // before
 * pub fn total(&self) -> u64
 * // after
 * #[must_use] pub fn total(&self) -> u64
 * }</pre>
 */
public final class MustUse extends NodeRule<Item.Function> {
  /** A type that warns by itself, or one through which a call can have an effect. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "\\b(mut|impl|dyn|Fn\\w*|fn(?=\\()|Result|Future|Pin|Cell|RefCell|Mutex|RwLock|Atomic\\w+|File|Sender)\\b|\\*const|-> *(\\(\\)|!)");

  private static final Pattern PURE =
      Pattern.compile(
          "len|is_\\w+|as_\\w+|to_\\w+|into|into_iter|iter|get|first|last|contains\\w*|starts_with|ends_with|map\\w*|filter\\w*|flat\\w*|find\\w*|any|all|sum|count|min\\w*|max\\w*|fold|collect|cloned?|copied|unwrap\\w*|expect|and_then|or\\w*|abs|pow|(checked|saturating|wrapping)_\\w+|trim\\w*|r?split\\w*|strip_\\w+|chars|bytes|lines|rev|zip|chain|enumerate|cmp|eq");
  private static final Set<String> PURE_MACROS = Set.of("format", "vec", "matches");
  private static final Pattern BUILDS =
      Pattern.compile(
          "(\\w+::)*[A-Z]\\w*|(Vec|String|Box|Default|\\w*Map|\\w*Set)::(new|from|default|with_capacity)");

  public MustUse() {
    super(Kind.FUNCTION_ITEM, Item.Function.class);
  }

  @Override
  public About about() {
    return new About(
        "must_use",
        Category.PEDANTIC,
        1,
        "must_use_candidate",
        "Callers are warned if they drop the value, which is all that the function gives.",
        "pub fn total(&self) -> u64",
        "#[must_use] pub fn total(&self) -> u64");
  }

  @Override
  protected void check(Item.Function function, Reporter report) {
    if (!function.startsWith("pub fn ") || function.returnType() == null) {
      return;
    }
    if (!function.body().descendants().allMatch(MustUse::isPure)
        || SIGNATURE.matcher(function.signature()).find()) {
      return;
    }
    if (Flow.runsIn(function) == null
        || function.mayBeRegistered()
        || function.hasAttribute("must_use")) {
      return;
    }
    SourceText source = function.tree().source();
    String before = source.slice(source.lineSpan(function.line()).start(), function.start());
    String attribute = "#[must_use]" + (before.isBlank() ? "\n" + before : " ");
    Name name = function.name();
    report.finding(
        function.line(),
        name.span(),
        "`" + name.text() + "` has no effect but its value",
        List.of(Edit.insert(function.start(), attribute)));
  }

  /** Whether the node itself has no effect, whatever is inside it. */
  private static boolean isPure(Node node) {
    return switch (node) {
      case Expr.Assign _, Expr.CompoundAssign _, Expr.Await _ -> false;
      case Block.Marked block -> !block.isUnsafe();
      case Expr.MethodCall call -> PURE.matcher(call.name().text()).matches();
      case Expr.Call call -> BUILDS.matcher(call.callee().text()).matches();
      case MacroCall call -> PURE_MACROS.contains(call.path().text());
      case MacroCall.Tokens tokens -> !isImpureCall(tokens);
      default -> true;
    };
  }

  /** Among a macro's tokens, a call is a name with round brackets after it. */
  private static boolean isImpureCall(MacroCall.Tokens arguments) {
    Node callee = arguments.previousToken();
    return callee != null
        && callee.kind() == Kind.IDENTIFIER
        && arguments.startsWith("(")
        && !PURE.matcher(callee.text()).matches()
        && !BUILDS.matcher(callee.text()).matches();
  }
}

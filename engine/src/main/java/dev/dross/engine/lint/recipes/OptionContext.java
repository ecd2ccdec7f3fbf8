package dev.dross.engine.lint.recipes;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Block;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.MacroCall;
import dev.dross.engine.syntax.ast.Node;
import dev.dross.engine.syntax.ast.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An option that is made an error by hand, from a string or with {@code anyhow!}.
 *
 * <pre>{@code
 * // before
 * name.ok_or_else(|| anyhow!("no name"))?
 * // after
 * name.context("no name")?
 * }</pre>
 */
public final class OptionContext extends NodeRule<Expr.Try> {
  private static final Pattern BOXED =
      Pattern.compile(".*Box<dyn (\\w+::)*Error( \\+ Send \\+ Sync)?( \\+ 'static)?>>");

  public OptionContext() {
    super(Kind.TRY_EXPRESSION, Expr.Try.class);
  }

  @Override
  public About about() {
    return new About(
        "option_context",
        Category.STYLE,
        2,
        "",
        "`context` turns a missing value into an error in one step.",
        "let name = name.ok_or_else(|| anyhow!(\"no name\"))?;",
        "let name = name.context(\"no name\")?;");
  }

  @Override
  protected void check(Expr.Try attempt, Reporter report) {
    Expr.MethodCall call = attempt.operand().asCallOf("ok_or", "ok_or_else");
    if (call == null || call.arguments().size() != 1) {
      return;
    }
    Item.Function function = Flow.returnsFrom(attempt);
    Edit context = toContext(call);
    if (function == null || context == null) {
      return;
    }
    int line = call.name().line();
    String message = "`" + call.name().text() + "` with a message is `context`";
    if (returnsBoxedError(function)) {
      // The `?` stays, to convert anyhow's error into the box.
      report.finding(line, attempt.span(), message, List.of(context), new Finding.NeedsContext());
      return;
    }
    List<Edit> edits = new ArrayList<>(List.of(context));
    edits.addAll(Rewrites.withoutNeedlessTry(attempt));
    report.finding(
        line,
        attempt.span(),
        message,
        edits,
        new Finding.ReturnsAnyhow(),
        new Finding.NeedsContext());
  }

  private static boolean returnsBoxedError(Item.Function function) {
    Type returned = function.returnType();
    return returned != null && BOXED.matcher(returned.flatText()).matches();
  }

  private static @Nullable Edit toContext(Expr.MethodCall call) {
    Expr argument = call.arguments().getFirst();
    if (argument instanceof Literal literal && literal.isString()) {
      return new Edit(call.name().span(), "context");
    }
    MacroCall error = errorMacro(argument);
    if (error == null || call.hasCommentBetween(call.name().start(), call.end())) {
      return null;
    }
    // Made lazy, a call among the arguments would no longer always run.
    if (argument instanceof MacroCall && error.callsAnything()) {
      return null;
    }
    MacroCall.Tokens tokens = error.tokens();
    if (tokens == null) {
      return null;
    }
    List<Node> parts = tokens.parts();
    if (parts.isEmpty() || !(parts.getFirst() instanceof Literal message && message.isString())) {
      return null;
    }
    boolean plain = parts.size() == 1 && !message.text().matches("(?s).*[{}].*");
    String context =
        plain ? "context(" + message.text() + ")" : "with_context(|| format!" + tokens.text() + ")";
    return Edit.replace(call.name().start(), call.end(), context);
  }

  /** The {@code anyhow!(..)} that is all of an argument, or all of its closure. */
  private static @Nullable MacroCall errorMacro(Expr argument) {
    Expr error = argument instanceof Expr.Closure closure ? closure.body() : argument;
    if (error instanceof Block block && block.label() == null && block.statements().isEmpty()) {
      error = block.tail();
    }
    return error instanceof MacroCall call
            && call.path().text().matches("(anyhow::)?(anyhow|format_err)")
        ? call
        : null;
  }
}

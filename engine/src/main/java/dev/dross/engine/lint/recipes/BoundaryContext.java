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
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An error of the file system or the environment that is passed on bare.
 *
 * <pre>{@code
 * // before
 * fs::read(path)?
 * // after
 * fs::read(path).with_context(|| format!("failed to read {}", path.display()))?
 * }</pre>
 */
public final class BoundaryContext extends NodeRule<Expr.Try> {
  private static final Map<String, String> VERBS =
      Map.ofEntries(
          Map.entry("fs::read", "read"),
          Map.entry("fs::read_to_string", "read"),
          Map.entry("fs::write", "write"),
          Map.entry("fs::read_dir", "list"),
          Map.entry("fs::create_dir", "create"),
          Map.entry("fs::create_dir_all", "create"),
          Map.entry("fs::remove_file", "remove"),
          Map.entry("fs::remove_dir", "remove"),
          Map.entry("fs::remove_dir_all", "remove"),
          Map.entry("fs::rename", "rename"),
          Map.entry("fs::copy", "copy"),
          Map.entry("fs::metadata", "inspect"),
          Map.entry("fs::canonicalize", "resolve"),
          Map.entry("fs::read_link", "follow"),
          Map.entry("File::open", "open"),
          Map.entry("File::create", "create"),
          Map.entry("env::var", "read"),
          Map.entry("env::set_current_dir", "enter"),
          Map.entry("env::current_dir", "find the current directory"),
          Map.entry("env::current_exe", "find the running program"));

  public BoundaryContext() {
    super(Kind.TRY_EXPRESSION, Expr.Try.class);
  }

  @Override
  public About about() {
    return new About(
        "boundary_context",
        Category.STYLE,
        1,
        "",
        "An error from the file system or the environment says what was being done.",
        "let text = fs::read(path)?;",
        "let text = fs::read(path).with_context(|| format!(\"failed to read {}\", path.display()))?;");
  }

  @Override
  protected void check(Expr.Try attempt, Reporter report) {
    Expr result = attempt.operand();
    Expr source = result instanceof Expr.Await await ? await.operand() : result;
    if (!(source instanceof Expr.Call call && call.callee() instanceof Path callee)) {
      return;
    }
    List<String> path = List.of(callee.text().split("::", -1));
    String verb =
        VERBS.get(String.join("::", path.subList(Math.max(0, path.size() - 2), path.size())));
    if (verb == null) {
      return;
    }
    Item.Function function = Flow.returnsFrom(attempt);
    if (function == null) {
      return;
    }
    List<Edit> edits =
        new ArrayList<>(
            context(function, call, result, "failed to " + verb, !path.getLast().equals("var")));
    if (!edits.isEmpty()) {
      edits.addAll(Rewrites.withoutNeedlessTry(attempt));
    }
    report.finding(
        call.line(),
        attempt.span(),
        "`" + path.getLast() + "` fails without saying on what",
        edits,
        new Finding.ReturnsAnyhow(),
        new Finding.NeedsContext(),
        new Finding.ComesFrom(path, List.of("std", "tokio")));
  }

  /** Nothing where the message could not show the value that the call failed on. */
  private static List<Edit> context(
      Item.Function function, Expr.Call call, Expr result, String failed, boolean takesPath) {
    if (call.arguments().isEmpty()) {
      return List.of(Edit.insert(result.end(), ".context(" + Rewrites.quoted(failed) + ")"));
    }
    Expr argument = call.arguments().getFirst();
    if (argument instanceof Literal literal && literal.isString()) {
      String message =
          literal.isRaw()
              ? Rewrites.quoted(failed + " " + literal.unquoted())
              : "\"" + failed + " " + literal.text().substring(1);
      return List.of(Edit.insert(result.end(), ".context(" + message + ")"));
    }
    ShownValue shown = ShownValue.of(argument, function, takesPath);
    if (shown == null) {
      return List.of();
    }
    Edit context =
        Edit.insert(
            result.end(), ".with_context(|| format!(\"" + failed + " " + shown.format() + "))");
    return shown.needsBorrow()
        ? List.of(Edit.insert(argument.start(), "&"), context)
        : List.of(context);
  }
}

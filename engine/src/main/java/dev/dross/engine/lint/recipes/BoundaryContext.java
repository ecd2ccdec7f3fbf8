package dev.dross.engine.lint.recipes;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.ast.Block;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.Name;
import dev.dross.engine.syntax.ast.Param;
import dev.dross.engine.syntax.ast.Path;
import dev.dross.engine.syntax.ast.Stmt;
import dev.dross.engine.syntax.ast.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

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
  private static final Pattern MAKES_PATH =
      Pattern.compile(
          "(Path|PathBuf)::(new|from)\\(.*\\)|.*\\.(with_extension|with_file_name|to_path_buf)\\([^()]*\\)");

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
    String unnamed = path.getLast().equals("var") ? "an environment variable" : "a path";
    List<Edit> edits = new ArrayList<>(Rewrites.withoutNeedlessTry(attempt));
    edits.add(Edit.insert(result.end(), context(function, call, "failed to " + verb, unnamed)));
    report.finding(
        call.line(),
        attempt.span(),
        "`" + path.getLast() + "` fails without saying on what",
        edits,
        new Finding.ReturnsAnyhow(),
        new Finding.NeedsContext(),
        new Finding.ComesFrom(path, List.of("std", "tokio")));
  }

  /** Shows the path itself where its type is certain, and else its name. */
  private static String context(
      Item.Function function, Expr.Call call, String failed, String unnamed) {
    if (call.arguments().isEmpty()) {
      return ".context(" + Rewrites.quoted(failed) + ")";
    }
    Expr argument = call.arguments().getFirst();
    if (argument instanceof Literal literal && literal.isString() && !literal.isRaw()) {
      return ".context(\"" + failed + " " + literal.text().substring(1) + ")";
    }
    String name = argument.flatText().replaceFirst("^&", "");
    String type = declaredType(function, name, argument.start());
    boolean stillThere = type.startsWith("&") || argument.startsWith("&");
    if (stillThere && type.matches("&?('\\w+ )?(\\w+::)*(Path|PathBuf|str|String)")) {
      String shown = type.contains("Path") ? "{}\", " + name + ".display()" : "{" + name + "}\"";
      return ".with_context(|| format!(\"" + failed + " " + shown + "))";
    }
    String what =
        name.matches("[\\w.]{1,32}") ? "`" + name.replaceFirst("^self\\.", "") + "`" : unnamed;
    return ".context(" + Rewrites.quoted(failed + " " + what) + ")";
  }

  /**
   * The type of a variable that is bound once, before an offset, as written or as evident; else
   * nothing.
   */
  private static String declaredType(Item.Function function, String name, int before) {
    List<Name> bindings = function.mentions(name).filter(BoundaryContext::mayBind).toList();
    if (bindings.size() != 1) {
      return "";
    }
    Name binding = bindings.getFirst();
    if (binding.start() >= before || binding.role() != Role.PATTERN) {
      return "";
    }
    if (binding.parent() instanceof Param parameter) {
      return parameter.type().text();
    }
    if (!(binding.parent() instanceof Stmt.Let let)) {
      return "";
    }
    if (makesPath(function, let, name)) {
      return "PathBuf";
    }
    Type written = let.type();
    return written == null ? "" : written.text();
  }

  private static boolean mayBind(Name name) {
    return name.ancestors()
        .takeWhile(around -> !(around instanceof Block))
        .anyMatch(around -> around.role() == Role.PATTERN || around.role() == Role.PARAMETERS);
  }

  private static boolean makesPath(Item.Function function, Stmt.Let let, String name) {
    Expr value = let.value();
    if (value == null) {
      return false;
    }
    if (MAKES_PATH.matcher(value.flatText()).matches()) {
      return true;
    }
    Expr.MethodCall join = value.asCallOf("join");
    return join != null
        && !join.receiver().is(name)
        && declaredType(function, join.receiver().text(), let.start()).contains("Path");
  }
}

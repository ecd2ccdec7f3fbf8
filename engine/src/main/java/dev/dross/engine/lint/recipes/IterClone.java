package dev.dross.engine.lint.recipes;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.lint.Category;
import dev.dross.engine.lint.Finding;
import dev.dross.engine.lint.NodeRule;
import dev.dross.engine.lint.Reporter;
import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.ast.Expr;
import dev.dross.engine.syntax.ast.Flow;
import dev.dross.engine.syntax.ast.Item;
import dev.dross.engine.syntax.ast.Node;
import dev.dross.engine.syntax.ast.Stmt;
import dev.dross.engine.syntax.ast.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A slice or a Vec that is copied one element at a time.
 *
 * <pre>{@code
 * // before
 * rows.iter().cloned().collect::<Vec<_>>()
 * // after
 * rows.to_vec()
 * }</pre>
 */
public final class IterClone extends NodeRule<Expr.MethodCall> {
  private static final Pattern CLONES =
      Pattern.compile("\\|(\\w+)\\| ?\\1\\.clone\\(\\)|Clone::clone");

  public IterClone() {
    super(Kind.CALL_EXPRESSION, Expr.MethodCall.class);
  }

  @Override
  public About about() {
    return new About(
        "iter_clone",
        Category.STYLE,
        1,
        "iter_cloned_collect",
        "`to_vec` copies a slice in one step.",
        "let copy: Vec<Row> = rows.iter().cloned().collect();",
        "let copy: Vec<Row> = rows.to_vec();");
  }

  @Override
  protected void check(Expr.MethodCall collect, Reporter report) {
    if (!collect.isNamed("collect")) {
      return;
    }
    Expr.MethodCall copy = collect.receiver().asCallOf("cloned", "copied", "map");
    if (copy == null || !copy.arguments().stream().allMatch(IterClone::onlyClones)) {
      return;
    }
    Expr.MethodCall iter = copy.receiver().asCallOf("iter");
    if (iter == null || !Flow.isRunTimeCode(collect)) {
      return;
    }
    Node target = target(collect);
    Node name = iter.name();
    if (target == null
        || !target.startsWith("Vec<")
        || collect.hasCommentBetween(name.start(), collect.end())) {
      return;
    }
    List<Finding.Condition> conditions =
        new ArrayList<>(List.of(new Finding.Receiver("iter", name.line(), Finding.Expected.SLICE)));
    // `collect` can convert each element, and `to_vec` cannot. Without a turbofish, the written
    // type
    // stays, and the compiler would notice.
    String element = target.flatText().replaceAll("^Vec<\\s*|\\s*>$", "");
    if (!element.equals("_") && !isWrittenToHold(iter.receiver(), element)) {
      conditions.add(new Finding.Elements(name.line(), element, collect.typeArguments() == null));
    }
    report.finding(
        name.line(),
        collect.span(),
        "cloning each element is just `to_vec()`",
        List.of(Edit.replace(name.start(), collect.end(), "to_vec()")),
        conditions.toArray(Finding.Condition[]::new));
  }

  private static boolean onlyClones(Expr function) {
    return CLONES.matcher(function.flatText()).matches();
  }

  /** The type collected into, where that is written down. */
  private static @Nullable Node target(Expr.MethodCall collect) {
    Type.Arguments turbofish = collect.typeArguments();
    if (turbofish != null) {
      return turbofish.all().stream().findFirst().orElse(null);
    }
    if (collect.parent() instanceof Stmt.Let let) {
      return let.type();
    }
    Item.Function function = Flow.returnsFrom(collect);
    return function != null && Flow.isReturned(collect) ? function.returnType() : null;
  }

  private static boolean isWrittenToHold(Expr slice, String element) {
    String type =
        WrittenTypes.of(slice, requireNonNull(Flow.runsIn(slice)))
            .replaceFirst("^&('\\w+ )?(mut )?", "");
    return type.equals("[" + element + "]") || type.equals("Vec<" + element + ">");
  }
}

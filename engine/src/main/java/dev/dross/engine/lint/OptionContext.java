package dev.dross.engine.lint;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * {@code name.ok_or("no name")?} and {@code name.ok_or_else(|| anyhow!("no name"))?} become {@code
 * name.context("no name")?}.
 */
final class OptionContext implements Rule {
  private static final Pattern BOXED =
      Pattern.compile(".*Box<dyn (\\w+::)*Error( \\+ Send \\+ Sync)?( \\+ 'static)?>>");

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
  public Kind kind() {
    return Kind.TRY_EXPRESSION;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    code.method(node + 1, "ok_or", "ok_or_else")
        .filter(call -> call.arguments().size() == 1 && code.returnsFrom(node) != SyntaxTree.NONE)
        .ifPresent(
            call -> {
              int argument = call.arguments().getFirst();
              boolean boxed =
                  BOXED
                      .matcher(code.flat(tree.child(code.returnsFrom(node), Role.RETURN_TYPE)))
                      .matches();
              List<Edit> edits =
                  new ArrayList<>(
                      tree.kind(argument).isString()
                          ? List.of(new Edit(tree.span(call.name()), "context"))
                          : fromMacro(code, call));
              if (!edits.isEmpty()) {
                edits.addAll(boxed ? List.of() : code.withoutNeedlessTry(node));
                found.accept(
                    code.finding(
                        this,
                        call.name(),
                        node,
                        "`" + tree.text(call.name()) + "` with a message is `context`",
                        edits,
                        boxed
                            ? new Finding.Condition[] {new Finding.NeedsContext()}
                            : new Finding.Condition[] {
                              new Finding.ReturnsAnyhow(), new Finding.NeedsContext()
                            }));
              }
            });
  }

  private static List<Edit> fromMacro(RustFile code, RustFile.MethodCall call) {
    SyntaxTree tree = code.tree();
    int argument = call.arguments().getFirst();
    int error =
        tree.kind(argument) == Kind.CLOSURE_EXPRESSION ? tree.child(argument, Role.BODY) : argument;
    error =
        tree.kind(error) == Kind.BLOCK && tree.operands(error).size() == 1
            ? tree.operand(error)
            : error;
    int tokens =
        tree.kind(error) == Kind.MACRO_INVOCATION
                && tree.text(error + 1).matches("(anyhow::)?(anyhow|format_err)")
            ? tree.child(error, Kind.TOKEN_TREE)
            : SyntaxTree.NONE;
    int message = tree.operand(tokens);
    // Made lazy, a call among the arguments would no longer always run.
    if (!tree.kind(message).isString()
        || (error == argument && code.callsAnything(tokens))
        || code.hasComment(tree.start(call.name()), tree.end(call.call()))) {
      return List.of();
    }
    boolean plain =
        tree.operands(tokens).size() == 1 && !tree.text(message).matches("(?s).*[{}].*");
    return List.of(
        Edit.replace(
            tree.start(call.name()),
            tree.end(call.call()),
            plain
                ? "context(" + tree.text(message) + ")"
                : "with_context(|| format!" + tree.text(tokens) + ")"));
  }
}

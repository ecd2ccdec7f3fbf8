package dev.dross.engine.lint;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * {@code pub fn total(&self) -> u64} gets {@code #[must_use]}, if computing its value is all that
 * it does.
 */
final class MustUse implements Rule {
  /** A type that warns by itself, or one through which a call can have an effect. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "\\b(mut|impl|dyn|Fn\\w*|fn(?=\\()|Result|Future|Pin|Cell|RefCell|Mutex|RwLock|Atomic\\w+|File|Sender)\\b|\\*const|-> *(\\(\\)|!)");

  private static final Pattern PURE =
      Pattern.compile(
          "len|is_\\w+|as_\\w+|to_\\w+|into|into_iter|iter|get|first|last|contains\\w*|starts_with|ends_with|map\\w*|filter\\w*|flat\\w*|find\\w*|any|all|sum|count|min\\w*|max\\w*|fold|collect|cloned?|copied|unwrap\\w*|expect|and_then|or\\w*|abs|pow|(checked|saturating|wrapping)_\\w+|trim\\w*|r?split\\w*|strip_\\w+|chars|bytes|lines|rev|zip|chain|enumerate|cmp|eq");
  private static final Pattern BUILDS =
      Pattern.compile(
          "(\\w+::)*[A-Z]\\w*|(Vec|String|Box|Default|\\w*Map|\\w*Set)::(new|from|default|with_capacity)");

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
  public Kind kind() {
    return Kind.FUNCTION_ITEM;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    int body = tree.child(node, Role.BODY);
    if (!tree.opensWith(node, "pub fn ")
        || body == NONE
        || tree.child(node, Role.RETURN_TYPE) == NONE
        || !code.below(body).allMatch(at -> isPure(code, at))) {
      return;
    }
    Span signature = new Span(tree.start(node), tree.start(body));
    if (code.function(node) == node
        && !SIGNATURE.matcher(tree.source().slice(signature)).find()
        && !Attributes.mayRegister(tree, node)
        && !Attributes.has(tree, node, "must_use")) {
      String before =
          tree.source().slice(tree.source().lineSpan(tree.line(node)).start(), tree.start(node));
      int name = tree.child(node, Role.NAME);
      found.accept(
          code.finding(
              this,
              node,
              name,
              "`" + tree.text(name) + "` has no effect but its value",
              List.of(
                  Edit.insert(
                      tree.start(node),
                      "#[must_use]" + (before.isBlank() ? "\n" + before : " ")))));
    }
  }

  private static boolean isPure(RustFile code, int node) {
    SyntaxTree tree = code.tree();
    return switch (tree.kind(node)) {
      case UNSAFE_BLOCK, ASSIGNMENT_EXPRESSION, COMPOUND_ASSIGNMENT_EXPR, AWAIT_EXPRESSION -> false;
      case MACRO_INVOCATION ->
          tree.is(node + 1, "format") || tree.is(node + 1, "vec") || tree.is(node + 1, "matches");
      case TOKEN_TREE ->
          tree.kind(node - 1) != Kind.IDENTIFIER
              || !tree.opensWith(node, "(")
              || PURE.matcher(tree.text(node - 1)).matches()
              || BUILDS.matcher(tree.text(node - 1)).matches();
      case CALL_EXPRESSION ->
          code.method(node)
              .map(call -> PURE.matcher(tree.text(call.name())).matches())
              .orElseGet(() -> BUILDS.matcher(tree.text(node + 1)).matches());
      default -> true;
    };
  }
}

package dev.dross.engine.lint;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Edit;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * {@code fn show(name: &String, all: &Vec<Row>)} becomes {@code fn show(name: &str, all: &[Row])},
 * if the function is private.
 */
final class BorrowParam implements Rule {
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
  public Kind kind() {
    return Kind.PARAMETER;
  }

  @Override
  public void check(RustFile code, int node, Consumer<Finding> found) {
    SyntaxTree tree = code.tree();
    int reference = tree.child(node, Role.TYPE);
    int type =
        tree.kind(reference) == Kind.REFERENCE_TYPE
                && tree.child(reference, Kind.MUTABLE_SPECIFIER) == NONE
            ? tree.child(reference, Role.TYPE)
            : NONE;
    int function = tree.parent(tree.parent(node));
    List<Edit> edits = slice(tree, type);
    if (edits.isEmpty()
        || code.function(node) != function
        || tree.kind(node + 1) != Kind.IDENTIFIER
        || code.isTraitMember(function)
        || code.hasModifier(function, "extern")
        || Attributes.mayRegister(tree, function)) {
      return;
    }
    String name = tree.name(node + 1);
    if (code.mentions(tree.child(function, Role.BODY), name)
            .allMatch(use -> tree.kind(use) == Kind.FIELD_IDENTIFIER || worksOnASlice(code, use))
        && callersWouldCope(code, function)) {
      // A public function is charged too, or making a helper `pub` would lower the loss.
      boolean isPublic = tree.is(tree.child(function, Kind.VISIBILITY_MODIFIER), "pub");
      String owned = tree.is(type, "String") ? "String" : "Vec";
      found.accept(
          code.finding(
              this,
              node,
              node,
              "`" + name + "` could be a slice instead of a `&" + owned + "`",
              isPublic ? List.of() : edits,
              new Finding.ComesFrom(List.of(owned), List.of(owned, "std", "alloc"))));
    }
  }

  private static List<Edit> slice(SyntaxTree tree, int type) {
    if (tree.is(type, "String")) {
      return List.of(new Edit(tree.span(type), "str"));
    }
    int arguments = tree.opensWith(type, "Vec<") ? tree.child(type, Role.TYPE_ARGUMENTS) : NONE;
    return tree.operands(arguments).size() != 1 || tree.text(arguments).matches("(?s).*,\\s*>")
        ? List.of()
        : List.of(
            Edit.replace(tree.start(type), tree.start(arguments) + 1, "["),
            Edit.replace(tree.end(type) - 1, tree.end(type), "]"));
  }

  private static boolean worksOnASlice(RustFile code, int use) {
    SyntaxTree tree = code.tree();
    int parent = tree.parent(use);
    if (tree.kind(parent) == Kind.TOKEN_TREE) {
      boolean formatted =
          FORMATS.matcher(tree.text(tree.child(tree.parent(parent), Role.MACRO))).matches()
              && tree.is(use - 1, ",")
              && (tree.is(use + 1, ",") || tree.is(use + 1, ")"));
      return formatted
          || tree.is(use - 1, ".")
          || tree.opensWith(use + 1, "[")
          || (tree.is(use + 1, ".") && SAME_ON_A_SLICE.matcher(tree.text(use + 2)).matches());
    }
    if (tree.role(parent) == Role.ARGUMENTS) {
      return code.method(tree.parent(parent))
          .map(call -> TAKES_A_SLICE.matcher(tree.text(call.name())).matches())
          .orElseGet(() -> takesSlices(code, tree.parent(parent) + 1));
    }
    return switch (tree.kind(parent)) {
      case FIELD_EXPRESSION ->
          SAME_ON_A_SLICE.matcher(tree.text(tree.child(parent, Role.FIELD))).matches();
      case INDEX_EXPRESSION -> use == parent + 1;
      case FOR_EXPRESSION -> tree.role(use) == Role.VALUE;
      default -> false;
    };
  }

  /**
   * Whether the callee is a function of this file that asks for no String, Vec or type parameter.
   */
  private static boolean takesSlices(RustFile code, int callee) {
    SyntaxTree tree = code.tree();
    List<Integer> functions =
        code.mentions(0, tree.name(callee))
            .map(tree::parent)
            .filter(at -> tree.kind(at) == Kind.FUNCTION_ITEM)
            .boxed()
            .toList();
    return functions.size() == 1
        && tree.child(functions.getFirst(), Role.TYPE_PARAMETERS) == NONE
        && !tree.text(tree.child(functions.getFirst(), Role.PARAMETERS))
            .matches("(?s).*(String|Vec|impl |dyn ).*");
  }

  /** Not if the function is passed as a value, where its exact type matters. */
  private static boolean callersWouldCope(RustFile code, int function) {
    SyntaxTree tree = code.tree();
    return code.mentions(0, tree.name(tree.child(function, Role.NAME)))
        .filter(
            use ->
                tree.parent(use) != function
                    && !code.above(use).anyMatch(at -> tree.kind(at) == Kind.USE_DECLARATION))
        .allMatch(
            use ->
                use + 1 < tree.size()
                    && (tree.opensWith(use + 1, "(")
                        ? !TAILORED.matcher(tree.text(use + 1)).find()
                        : tree.kind(use) == Kind.FIELD_IDENTIFIER));
  }
}

package dev.dross.engine.lint;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Edits to a module's imports, and just below them. */
public final class Uses {
  private static final List<String> ERROR_MACROS = List.of("anyhow", "format_err");

  private Uses() {}

  /**
   * Brings {@code anyhow::Context} into the module at an offset. Every fix in that module gets the
   * same edit, so it is made once.
   */
  public static Edit importContext(SyntaxTree tree, int offset) {
    int module = moduleOf(tree, tree.nodeAt(offset));
    boolean nameTaken =
        IntStream.range(0, tree.size())
            .anyMatch(node -> tree.kind(node).isName() && tree.is(node, "Context"));
    String entry = nameTaken ? "Context as _" : "Context";
    List<Integer> plain =
        tree.operands(module).stream()
            .filter(
                node ->
                    tree.opensWith(node, "use ")
                        && Attributes.start(tree, node) == tree.start(node))
            .toList();
    for (int use : plain) {
      int path = tree.child(use, Role.ARGUMENT);
      if (tree.text(path).matches("anyhow::\\w+")) {
        String other = tree.text(tree.child(path, Role.NAME));
        return new Edit(
            tree.span(tree.child(path, Role.NAME)),
            "{" + (follows(other) ? entry + ", " + other : other + ", " + entry) + "}");
      }
      List<Integer> listed =
          tree.opensWith(path, "anyhow::{")
              ? tree.operands(tree.child(path, Role.LIST))
              : List.of();
      if (!listed.isEmpty()) {
        return listed.stream()
            .filter(other -> follows(tree.text(other)))
            .findFirst()
            .map(other -> Edit.insert(tree.start(other), entry + ", "))
            .orElseGet(() -> Edit.insert(tree.end(listed.getLast()), ", " + entry));
      }
    }
    String line = "use anyhow::" + entry + ";";
    return plain.stream()
        .filter(use -> !tree.text(use).matches("(?s)use (std|core|alloc|crate|super|self)\\b.*"))
        .findFirst()
        .or(() -> plain.stream().findFirst())
        .map(
            use ->
                Edit.insert(tree.start(use), line + "\n" + tree.source().indentAt(tree.start(use))))
        .orElseGet(() -> atTop(tree, module, line));
  }

  /**
   * The text without its imports of anyhow's macros, if {@code before} called them and it no longer
   * does.
   */
  public static String withoutUnusedMacros(String before, String text) {
    String result = text;
    for (String macro : ERROR_MACROS) {
      Pattern call = Pattern.compile("(?<!::)\\b" + macro + "!");
      if (call.matcher(before).results().count() > call.matcher(result).results().count()) {
        SyntaxTree tree = SyntaxTree.parse(SourceText.of(result));
        result =
            Edit.apply(
                result,
                IntStream.range(1, tree.size())
                    .filter(
                        node ->
                            tree.kind(node) == Kind.USE_DECLARATION
                                && tree.opensWith(node, "use anyhow::")
                                && !isCalled(tree, tree.parent(node), macro))
                    .boxed()
                    .flatMap(use -> without(tree, use, macro).stream())
                    .toList());
      }
    }
    return result;
  }

  /** Adds an item below the imports that a module starts with. */
  static Edit afterImports(SyntaxTree tree, int module, String item) {
    return items(tree, module)
        .takeWhile(
            node ->
                tree.kind(node) == Kind.USE_DECLARATION
                    || tree.kind(node) == Kind.EXTERN_CRATE_DECLARATION
                    || (tree.kind(node) == Kind.MOD_ITEM && tree.child(node, Role.BODY) == NONE))
        .reduce((_, last) -> last)
        .map(
            last ->
                Edit.insert(
                    tree.source().lineSpan(tree.endLine(last)).end(),
                    "\n\n" + tree.source().indentAt(tree.start(last)) + item))
        .orElseGet(() -> atTop(tree, module, item));
  }

  /** The file, or the body of the inline module, that a node is in. */
  static int moduleOf(SyntaxTree tree, int node) {
    int at = node;
    while (at != 0
        && !(tree.kind(at) == Kind.DECLARATION_LIST
            && tree.kind(tree.parent(at)) == Kind.MOD_ITEM)) {
      at = tree.parent(at);
    }
    return at;
  }

  private static Edit atTop(SyntaxTree tree, int module, String item) {
    int start = Attributes.start(tree, items(tree, module).findFirst().orElseThrow());
    return Edit.insert(start, item + "\n\n" + tree.source().indentAt(start));
  }

  private static Stream<Integer> items(SyntaxTree tree, int module) {
    return tree.operands(module).stream().filter(node -> tree.kind(node) != Kind.SHEBANG);
  }

  /** Whether a name sorts after {@code Context}, as rustfmt has it before the 2024 edition. */
  private static boolean follows(String name) {
    return Character.isUpperCase(name.charAt(0)) && name.compareTo("Context") > 0;
  }

  private static boolean isCalled(SyntaxTree tree, int scope, String macro) {
    return IntStream.range(scope, tree.after(scope) - 1)
        .anyMatch(
            node -> tree.is(node, macro) && tree.is(node + 1, "!") && !tree.is(node - 1, "::"));
  }

  private static Optional<Edit> without(SyntaxTree tree, int use, String macro) {
    List<Integer> listed = tree.operands(tree.child(tree.child(use, Role.ARGUMENT), Role.LIST));
    if (tree.is(use, "use anyhow::" + macro + ";")
        || tree.is(use, "use anyhow::{" + macro + "};")) {
      SourceText source = tree.source();
      boolean ownLine =
          source.line(tree.line(use)).strip().equals(tree.text(use))
              && tree.line(use) < source.lineCount();
      return Optional.of(
          ownLine
              ? Edit.replace(
                  source.lineSpan(tree.line(use)).start(),
                  source.lineSpan(tree.line(use) + 1).start(),
                  "")
              : new Edit(tree.span(use), ""));
    }
    return IntStream.range(0, listed.size())
        .filter(at -> listed.size() > 1 && tree.is(listed.get(at), macro))
        .boxed()
        .findFirst()
        .map(
            at ->
                at == 0
                    ? Edit.replace(tree.start(listed.get(0)), tree.start(listed.get(1)), "")
                    : Edit.replace(tree.end(listed.get(at - 1)), tree.end(listed.get(at)), ""));
  }
}

package dev.dross.engine.refactor.scope;

import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Declines a region whose text would mean something else outside its function. */
final class Surroundings {
  private Surroundings() {}

  static void check(Subject subject, Region region) {
    SyntaxTree tree = subject.tree();
    int line = region.line();
    if (Attributes.has(tree, subject.function(), "target_feature")) {
      throw new Declined(
          line, "the function is compiled for other CPU features than a helper would be");
    }
    if (Rust.around(tree, region.first(), at -> tree.kind(at) == Kind.UNSAFE_BLOCK)
        > subject.function()) {
      throw new Declined(
          line,
          "these lines are inside an `unsafe` block, whose promises a safe helper would hide; take the whole block");
    }
    region.nodes().forEach(node -> checkNode(tree, node));
    if (isUnderCondition(subject, region)) {
      throw new Declined(line, "these lines are under a `cfg`, and the helper would not be");
    }
    for (int item : itemsOf(subject)) {
      checkItem(subject, region, item);
    }
  }

  private static void checkNode(SyntaxTree tree, int node) {
    boolean isCondition =
        (tree.kind(node) == Kind.ATTRIBUTE_ITEM && tree.opensWith(node, "#[cfg"))
            || (tree.is(node, "cfg") && tree.is(node - 1, "["))
            || (tree.kind(node) == Kind.MACRO_INVOCATION
                && Rust.macroName(tree, node).startsWith("cfg_"));
    if (isCondition) {
      throw new Declined(
          tree.line(node),
          "this is under a `cfg`, and one build cannot show what it uses in another");
    }
    if (tree.kind(node) == Kind.MACRO_INVOCATION
        && Rust.macroName(tree, node).matches("line|column|function_name")) {
      throw new Declined(
          tree.line(node),
          "`" + Rust.macroName(tree, node) + "!` says where it stands, and that would change");
    }
  }

  private static boolean isUnderCondition(Subject subject, Region region) {
    SyntaxTree tree = subject.tree();
    for (int at = region.parent(); at != subject.function(); at = tree.parent(at)) {
      if (!Attributes.conditions(tree, at).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The items that are declared in the function's blocks. */
  static List<Integer> itemsOf(Subject subject) {
    SyntaxTree tree = subject.tree();
    return IntStream.range(subject.block(), tree.after(subject.block()))
        .filter(node -> Rust.isItem(tree, node) && tree.kind(tree.parent(node)) == Kind.BLOCK)
        .boxed()
        .toList();
  }

  /** Such an import cannot be copied, since a helper does not see the item. */
  static boolean importsFromLocalItem(Subject subject, int use) {
    return localSourceOf(subject, use).isPresent();
  }

  private static Optional<Integer> localSourceOf(Subject subject, int use) {
    SyntaxTree tree = subject.tree();
    return itemsOf(subject).stream()
        .filter(item -> tree.opensWith(use, "use " + tree.name(tree.child(item, Role.NAME)) + "::"))
        .findFirst();
  }

  /** Without the import, a variant in a pattern would be taken for a variable, and match all. */
  private static void checkLocalImport(Subject subject, Region region, int use) {
    SyntaxTree tree = subject.tree();
    Optional<Integer> source = localSourceOf(subject, use).filter(item -> !region.holds(item));
    if (source.isPresent()
        && IntStream.range(source.get(), tree.after(source.get()))
            .filter(
                node ->
                    tree.role(node) == Role.NAME
                        && tree.kind(tree.parent(node)) != Kind.FIELD_DECLARATION)
            .anyMatch(name -> Rust.hasWord(region.text(), tree.text(name)))) {
      throw new Declined(
          tree.line(use),
          "this imports from an item inside the function, where a helper cannot see it");
    }
  }

  /** Imports are copied to the helper. Other items must be on the same side as all their uses. */
  private static void checkItem(Subject subject, Region region, int item) {
    SyntaxTree tree = subject.tree();
    int block = tree.parent(item);
    boolean isImport = tree.kind(item) == Kind.USE_DECLARATION;
    String name = tree.name(tree.child(item, Role.NAME));
    if (isImport) {
      checkLocalImport(subject, region, item);
    }
    if (!region.holds(item)) {
      if (!isImport
          && !name.isEmpty()
          && tree.span(block).contains(region.span())
          && Rust.hasWord(region.text(), name)) {
        throw new Declined(
            tree.line(item),
            "`" + name + "` is declared inside the function, where a helper cannot see it");
      }
    } else if (!region.holds(block) && !region.isWholeBlock()) {
      String rest =
          tree.source().slice(tree.start(block), region.span().start())
              + tree.source().slice(region.span().end(), tree.end(block));
      if (isImport || Rust.hasWord(rest, name)) {
        throw new Declined(
            tree.line(item),
            "this item is visible in the rest of its block, and would no longer be");
      }
    }
  }
}

package dev.dross.engine.facts;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.Role;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Flattens one {@code use} or {@code extern crate} into an {@link Import} for each name. */
final class ImportReader {
  private final SyntaxTree tree;
  private final TypeReader paths;
  private final BiConsumer<String, List<String>> found;

  private ImportReader(SyntaxTree tree, BiConsumer<String, List<String>> found) {
    this.tree = tree;
    this.paths = new TypeReader(tree);
    this.found = found;
  }

  static List<Import> read(SyntaxTree tree, int declaration, int scope, boolean test) {
    List<Import> imports = new ArrayList<>();
    Visibility visibility = Visibility.of(tree, declaration);
    ImportReader reader =
        new ImportReader(
            tree, (name, path) -> imports.add(new Import(scope, name, path, visibility, test)));
    if (tree.kind(declaration) == Kind.USE_DECLARATION) {
      reader.use(tree.child(declaration, Role.ARGUMENT), List.of());
    } else {
      String crate = tree.name(tree.child(declaration, Role.NAME));
      int alias = tree.child(declaration, Role.ALIAS);
      reader.found.accept(
          alias == NONE ? crate : tree.name(alias),
          crate.equals("self") ? List.of("crate") : List.of("", crate));
    }
    return imports;
  }

  private void use(int node, List<String> prefix) {
    switch (tree.kind(node)) {
      case USE_LIST -> tree.operands(node).forEach(entry -> use(entry, prefix));
      case SCOPED_USE_LIST ->
          use(tree.child(node, Role.LIST), extend(prefix, tree.child(node, Role.PATH)));
      case USE_WILDCARD -> add(Import.GLOB, extend(prefix, tree.operand(node)));
      case USE_AS_CLAUSE ->
          add(tree.name(tree.child(node, Role.ALIAS)), extend(prefix, tree.child(node, Role.PATH)));
      default -> {
        List<String> path = extend(prefix, node);
        add(path.isEmpty() ? "" : path.getLast(), path);
      }
    }
  }

  private void add(String name, List<String> path) {
    if (!path.isEmpty()) {
      found.accept(name, path);
    }
  }

  private List<String> extend(List<String> prefix, int path) {
    return !prefix.isEmpty() && tree.is(path, "self")
        ? prefix
        : TypeReader.join(prefix, paths.path(path));
  }
}

package dev.dross.skelebuild.session;

import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.Item;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.skelebuild.items.Codebase;
import java.util.ArrayList;
import java.util.List;

/** Finds the project's types that a function's signature, or a type's definition, names. */
final class SignatureTypes {
  private SignatureTypes() {}

  /** A method's own type is among them. */
  static List<Decl> of(Decl item, Codebase code) {
    if (item.kind() == ItemKind.MODULE) {
      return List.of();
    }
    SyntaxTree tree = code.syntax(item.file().path());
    Item.Extent extent = item.item().extent();
    Span span = item.item().detail() instanceof Detail.Shape ? extent.whole() : extent.signature();
    List<Decl> types = new ArrayList<>();
    Decl parent = item.parent();
    if (parent != null && parent.owner() != null) {
      types.add(parent.owner());
    }
    for (int node = tree.nodeAt(extent.signature().start());
        node < tree.size() && tree.start(node) < span.end();
        node++) {
      if (tree.kind(node) == Kind.TYPE_IDENTIFIER) {
        int whole =
            tree.kind(tree.parent(node)) == Kind.SCOPED_TYPE_IDENTIFIER ? tree.parent(node) : node;
        List<String> path = List.of(tree.text(whole).replaceAll("\\s|r#", "").split("::", -1));
        types.addAll(code.workspace().names().resolve(item, path, Names.Space.TYPES).decls());
      }
    }
    return types.stream()
        .filter(type -> type.kind() != ItemKind.MODULE && type.kind() != ItemKind.IMPL)
        .distinct()
        .toList();
  }
}

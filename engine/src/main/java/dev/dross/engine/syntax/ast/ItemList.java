package dev.dross.engine.syntax.ast;

import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file, or the body of a module, impl or trait, or of a macro call that holds items. */
public record ItemList(SyntaxTree tree, int id) implements Node {
  public static ItemList of(SyntaxTree tree) {
    return new ItemList(tree, 0);
  }

  /** Its items, with whatever else a broken file has among them. */
  public List<Node> members() {
    List<Node> members = Views.parts(this);
    members.removeIf(member -> member.kind() == Kind.SHEBANG);
    return members;
  }

  /** The largest node that starts at an offset or first after it, attributes aside. */
  public @Nullable Node firstFrom(int offset) {
    int at = id + 1;
    while (at < tree.after(id)) {
      boolean isAttribute = tree.kind(at) == Kind.ATTRIBUTE_ITEM;
      if (tree.start(at) >= offset && !isAttribute) {
        return Node.of(tree, at);
      }
      at = isAttribute || tree.end(at) <= offset ? tree.after(at) : at + 1;
    }
    return null;
  }
}

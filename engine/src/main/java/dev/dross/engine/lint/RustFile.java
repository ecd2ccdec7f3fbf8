package dev.dross.engine.lint;

import dev.dross.engine.Internal;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.QueryTarget;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.Literal;
import dev.dross.engine.syntax.ast.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A file as rules see it: its tree, which of that is test code, and its calls into libraries. */
public record RustFile(
    SyntaxTree tree, BitSet test, List<LibraryCall> libraryCalls, QueryTarget target) {
  @Internal
  public boolean isTest(Node node) {
    return test.get(node.id());
  }

  /** The string literals outside test code: the plain ones, and then the raw ones. */
  @Internal
  public List<Literal> strings() {
    ItemList file = ItemList.of(tree);
    List<Literal> strings = new ArrayList<>(file.descendants(Kind.STRING_LITERAL, Literal.class));
    strings.addAll(file.descendants(Kind.RAW_STRING_LITERAL, Literal.class));
    strings.removeIf(this::isTest);
    return strings;
  }
}

package dev.dross.engine.refactor.merge;

import dev.dross.engine.refactor.naming.NameBook;
import dev.dross.engine.refactor.naming.Vocabulary;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.refactor.scope.Variable;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds names that are true of every copy: {@code heap}, for {@code forward_heap} and {@code
 * back_heap}.
 */
public final class CommonNames {
  private CommonNames() {}

  /** The words that all of these names have, without a linking word at the end. */
  public static String of(List<String> names) {
    return Vocabulary.commonWords(names).replaceFirst("(_(to|of|for|in|from|with|and|by))+$", "");
  }

  /** A helper that was written from the first copy, with its variables named for all. */
  public static String inHelper(String helper, List<Shape> copies) {
    String text = helper;
    List<Variable> own = copies.getFirst().variables();
    for (int at = 0; at < own.size(); at++) {
      int index = at;
      String common = of(copies.stream().map(copy -> copy.variables().get(index).name()).toList());
      String old = own.get(at).name();
      if (NameBook.isIdentifier(common) && !common.equals(old)) {
        String renamed = renamed(text, old, common);
        boolean isCollection = Rust.matches(text, old + ": &(mut )?(\\[|Vec|\\w+(Map|Set))");
        text =
            renamed.equals(text) && isCollection
                ? renamed(text, old, Vocabulary.plural(common))
                : renamed;
      }
    }
    return text;
  }

  /** Unchanged if the new name is in use, or the old one also names a field or is in a string. */
  private static String renamed(String helper, String old, String name) {
    SyntaxTree tree = SyntaxTree.parse(SourceText.of(helper));
    List<Edit> edits = new ArrayList<>();
    for (int node = 0; node < tree.size(); node++) {
      boolean isVariable = tree.kind(node) == Kind.IDENTIFIER && !tree.is(node - 1, ".");
      boolean namesField =
          tree.is(node, old)
              && (tree.kind(node) == Kind.SHORTHAND_FIELD_IDENTIFIER
                  || tree.grammarName(node).equals("shorthand_field_initializer"));
      if ((isVariable && tree.is(node, name))
          || namesField
          || (tree.kind(node).isString() && Rust.hasWord(tree.text(node), old))) {
        return helper;
      }
      if (isVariable && tree.is(node, old)) {
        edits.add(new Edit(tree.span(node), name));
      }
    }
    return Edit.apply(helper, edits);
  }
}

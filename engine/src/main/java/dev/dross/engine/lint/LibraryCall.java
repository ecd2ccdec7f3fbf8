package dev.dross.engine.lint;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import dev.dross.engine.syntax.ast.ItemList;
import dev.dross.engine.syntax.ast.Name;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A call, macro or attribute that starts at {@code node}, named by its whole path as the file's
 * imports give it.
 */
public record LibraryCall(String path, int node, Span span) {
  /**
   * The index of its first name in the tree.
   *
   * @deprecated {@link #span} says where it is.
   */
  @Deprecated
  @Override
  public int node() {
    return node;
  }

  /**
   * Those into the crates that {@code wanted} accepts. It reads tokens, so it sees into macro
   * arguments too.
   */
  static List<LibraryCall> in(
      SyntaxTree tree, BitSet test, Map<String, String> imports, Predicate<String> wanted) {
    SourceText source = tree.source();
    List<LibraryCall> calls = new ArrayList<>();
    for (Name name : ItemList.of(tree).descendants(Kind.IDENTIFIER, Name.class)) {
      if (test.get(name.id())
          || !startsPath(source, name.start(), name.end())
          || name.isPrecededBy("fn")) {
        continue;
      }
      String first = name.text();
      String head = imports.getOrDefault(first, first);
      int colon = head.indexOf(':');
      if (!wanted.test(colon < 0 ? head : head.substring(0, colon))) {
        continue;
      }
      int end = name.end();
      while (end < source.length() && isInPath(source.at(end))) {
        end++;
      }
      if (end < source.length() && "(!<]".indexOf(source.at(end)) >= 0) {
        String path = head + source.slice(name.end(), end).replaceFirst("::$", "");
        calls.add(new LibraryCall(path, name.id(), new Span(name.start(), end)));
      }
    }
    return calls;
  }

  private static boolean startsPath(SourceText source, int start, int end) {
    if (end >= source.length() || ":(!]".indexOf(source.at(end)) < 0) {
      return false;
    }
    boolean continues =
        start > 2
            && source.at(start - 1) == ':'
            && source.at(start - 2) == ':'
            && (isInPath(source.at(start - 3)) || source.at(start - 3) == '>');
    return !continues && (start == 0 || source.at(start - 1) != '.');
  }

  private static boolean isInPath(byte letter) {
    return letter == ':' || letter == '_' || Character.isLetterOrDigit(letter);
  }
}

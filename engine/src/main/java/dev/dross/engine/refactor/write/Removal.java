package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;

/** Takes a function out of its file, with its docs and attributes. */
public final class Removal {
  private Removal() {}

  public static Edit of(SyntaxTree tree, int node) {
    int holder = tree.parent(tree.parent(node));
    boolean emptiesImpl =
        tree.kind(holder) == Kind.IMPL_ITEM && tree.operands(tree.parent(node)).size() == 1;
    int item = emptiesImpl ? holder : node;
    SourceText source = tree.source();
    int start = Attributes.start(tree, item);
    int end = tree.end(item);
    // The space below goes with it, or above if it is the last of its list.
    boolean isLast = tree.next(item) == NONE || tree.is(tree.next(item), "}");
    while (isLast && start > 0 && Character.isWhitespace(source.at(start - 1))) {
      start--;
    }
    while (!isLast && Character.isWhitespace(source.at(end))) {
      end++;
    }
    return Edit.replace(start, end, "");
  }
}

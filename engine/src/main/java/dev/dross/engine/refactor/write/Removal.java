package dev.dross.engine.refactor.write;

import static dev.dross.engine.syntax.SyntaxTree.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;

/**
 * Takes a function out of its file, with its docs, its attributes and the comments that touch it.
 */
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
    for (Span comment : tree.comments().reversed()) {
      boolean isAbove =
          comment.end() <= start
              && source.lineOf(comment.start()) + 1 == source.lineOf(start)
              && source.line(source.lineOf(comment.start())).strip().matches("//[^!].*");
      if (isAbove) {
        start = comment.start();
      } else if (comment.start() >= end
          && source.slice(/* start= */ end, /* end= */ comment.start()).matches(" *")) {
        end = comment.start() + source.slice(comment).stripTrailing().getBytes(UTF_8).length;
      }
    }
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

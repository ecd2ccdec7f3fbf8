package dev.dross.engine.change.plan.clippy;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.model.Decl;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.List;

/**
 * One suggestion, with its file parsed as it is and as it would be.
 *
 * @param item the declaration that its first edit is in
 * @param before the code that the lint points at, together with all that the edits touch
 * @param after what that code becomes
 */
record Suggestion(
    Diagnostic diagnostic, Decl item, Codebase codebase, Excerpt before, Excerpt after) {
  static Suggestion of(Diagnostic diagnostic, Decl item, Codebase codebase) {
    SyntaxTree old = codebase.file(diagnostic.file()).tree();
    int start = Math.min(diagnostic.region().span().start(), old.source().length());
    int end = Math.min(diagnostic.region().span().end(), old.source().length());
    for (Edit edit : diagnostic.suggestion()) {
      start = Math.min(start, edit.span().start());
      end = Math.max(end, edit.span().end());
    }
    String text = old.source().slice(0, old.source().length());
    SourceText edited = SourceText.of(Edit.apply(text, diagnostic.suggestion()));
    int growth = edited.length() - old.source().length();
    return new Suggestion(
        diagnostic,
        item,
        codebase,
        new Excerpt(old, new Span(start, end)),
        new Excerpt(SyntaxTree.parse(edited), new Span(start, end + growth)));
  }

  List<Edit> edits() {
    return diagnostic.suggestion();
  }

  /** A comment that is only indented anew, or given backticks, is still there. */
  boolean losesComment() {
    return !minus(comments(before.tree()), comments(after.tree())).isEmpty();
  }

  /** The tokens that there are fewer of afterwards. */
  List<String> removed() {
    return minus(before.tokens(), after.tokens());
  }

  /** The tokens that there are more of afterwards. */
  List<String> added() {
    return minus(after.tokens(), before.tokens());
  }

  /** What is left of {@code all} when each of {@code taken} is taken out once. */
  static <T> List<T> minus(List<T> all, List<T> taken) {
    List<T> left = new ArrayList<>(all);
    taken.forEach(left::remove);
    return left;
  }

  private static List<String> comments(SyntaxTree tree) {
    return tree.comments().stream()
        .map(comment -> tree.source().slice(comment).replaceAll("[\\s`]", ""))
        .toList();
  }
}

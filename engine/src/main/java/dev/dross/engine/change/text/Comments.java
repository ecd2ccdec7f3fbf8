package dev.dross.engine.change.text;

import static java.util.stream.Collectors.toSet;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells whether an edit of Rust text loses a comment. */
public final class Comments {
  private Comments() {}

  /**
   * The first comment of {@code before} that {@code after} has less often. One may move, or be
   * indented anew.
   */
  public static Optional<String> lost(String before, String after) {
    if (!differInAComment(before, after)) {
      return Optional.empty();
    }
    Map<String, Integer> kept = new HashMap<>();
    in(after).forEach(comment -> kept.merge(comment, 1, Integer::sum));
    return in(before).stream()
        .filter(comment -> kept.merge(comment, -1, Integer::sum) < 0)
        .findFirst();
  }

  /**
   * The same where a comment may have become a doc comment, and copies of it may have become one.
   */
  public static Optional<String> lostInMoving(String before, String after) {
    Set<String> kept =
        in(after).stream().map(comment -> comment.replaceFirst("^///", "//")).collect(toSet());
    return in(before).stream()
        .filter(comment -> !kept.contains(comment.replaceFirst("^///", "//")))
        .findFirst();
  }

  /** Spares most edits the parsing. */
  private static boolean differInAComment(String before, String after) {
    return !linesWithComments(before).equals(linesWithComments(after));
  }

  private static List<String> linesWithComments(String text) {
    return text.lines()
        .filter(line -> line.contains("//") || line.contains("/*") || line.contains("*/"))
        .toList();
  }

  private static List<String> in(String text) {
    SyntaxTree tree = SyntaxTree.parse(SourceText.of(text));
    return tree.comments().stream()
        .map(comment -> tree.source().slice(comment).replaceAll("\\s+", " ").strip())
        .toList();
  }
}

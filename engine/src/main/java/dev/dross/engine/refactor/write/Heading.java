package dev.dross.engine.refactor.write;

import dev.dross.engine.refactor.naming.Vocabulary;
import dev.dross.engine.refactor.scope.Region;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.syntax.Attributes;
import dev.dross.engine.syntax.Kind;
import dev.dross.engine.syntax.SyntaxTree;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The comment above a region, where it is about all of it. */
public final class Heading {
  /** What would read oddly as a doc comment, or be taken for Markdown or a test. */
  private static final Pattern NO_DOC =
      Pattern.compile(
          "(?m)TODO|FIXME|XXX|HACK|NOTE|N\\.B|SAFETY|```|http|^ {2,}|^ ?([-*>#]|\\d+[.)])|[\\[<]|[;{]$| first\\.?$|\\b(above|below|here|they|them|[Oo]therwise)\\b");

  private Heading() {}

  /** Its lines without their slashes; none if there is none, or if another follows further down. */
  public static List<String> lines(Region region) {
    SyntaxTree tree = region.tree();
    List<String> comments =
        region.heading().stream().map(span -> tree.source().slice(span).stripTrailing()).toList();
    List<Integer> statements = region.statements();
    boolean hasRival =
        IntStream.range(1, statements.size())
            .anyMatch(
                at -> tree.line(statements.get(at)) > tree.endLine(statements.get(at - 1)) + 1);
    boolean isPlain = comments.stream().allMatch(comment -> Rust.matches(comment, "^//( |$)"));
    return hasRival || !isPlain
        ? List.of()
        : comments.stream().map(comment -> comment.substring(2)).toList();
  }

  /**
   * As the helper's doc comment, if it is prose that says what a helper of this name does, and is
   * more than that name.
   */
  static List<String> asDoc(Region region, String name) {
    List<String> lines = lines(region);
    String text = String.join("\n", lines);
    boolean isAttributed = Attributes.first(region.tree(), region.first()) != region.first();
    return isAttributed
            || NO_DOC.matcher(text).find()
            || !(explainsAValue(region, text) || says(text, name, region))
            || Vocabulary.snake(text).replaceAll("_(the|an?)_", "_").equals(name)
        ? List.of()
        : lines.stream().map(line -> "///" + line).toList();
  }

  /** A sentence above one {@code let} is about its value. */
  private static boolean explainsAValue(Region region, String comment) {
    return region.first() == region.last()
        && region.tree().kind(region.first()) == Kind.LET_DECLARATION
        && comment.strip().contains(" ");
  }

  /**
   * Whether it is an order that opens with the name's verb. A name without one leaves the comment
   * to say it, unless it names a variable that the comment is not about.
   */
  private static boolean says(String comment, String name, Region region) {
    String first = name.split("_", 2)[0];
    if (!Vocabulary.isVerb(comment.strip().split("\\W", 2)[0])
        || first.matches("is|has|should|fails")) {
      return false;
    }
    return Vocabulary.isVerb(first)
        ? comment.strip().toLowerCase(Locale.ROOT).startsWith(first)
        : !Rust.hasWord(region.text(), name)
            || Vocabulary.snake(comment).contains(name.replaceFirst(".*_", ""));
  }
}

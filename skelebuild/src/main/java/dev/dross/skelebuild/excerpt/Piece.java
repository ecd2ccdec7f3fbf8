package dev.dross.skelebuild.excerpt;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Internal;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An item's text with the blocks that it stands in. Documents store these for past revisions.
 *
 * @param file as the reader sees it
 * @param enclosures outermost first
 */
public record Piece(
    String file, int line, List<Enclosure> enclosures, Place place, List<Part> parts) {
  /** What stands in for a body. */
  public static final String NO_BODY = "{ /* … */ }";

  /**
   * Where something is among the items of its block, which tells whether any were left out around
   * it.
   */
  public record Place(int index, int count) {
    /** That of a piece which is a whole file. */
    public static final Place FILE = new Place(0, 0);
  }

  /**
   * An {@code impl}, {@code mod} or other block: its text up to its brace, and from its closing
   * one.
   */
  public record Enclosure(String open, String close, int offset, Place place) {}

  /** A stretch of text. It is a body that can be dropped if {@code bodyOf} names its item. */
  public record Part(String text, @Nullable String bodyOf) {}

  /** Its text, without the bodies that {@code dropped} accepts. */
  public String text(Predicate<Part> dropped) {
    return parts.stream()
        .map(part -> part.bodyOf() != null && dropped.test(part) ? NO_BODY : part.text())
        .collect(joining());
  }

  /** The same without any body. */
  public Piece skeleton() {
    return new Piece(file, line, enclosures, place, List.of(new Part(text(_ -> true), null)));
  }

  /** The same with each part's text changed. Where a change spans parts, they become one. */
  @Internal
  public Piece mapped(UnaryOperator<String> change) {
    String whole = text(_ -> false);
    String wanted = change.apply(whole);
    if (wanted.equals(whole)) {
      return this;
    }
    List<Part> changed =
        parts.stream().map(part -> new Part(change.apply(part.text()), part.bodyOf())).toList();
    boolean isSame = changed.stream().map(Part::text).collect(joining()).equals(wanted);
    return isSame ? new Piece(file, line, enclosures, place, changed) : withText(wanted);
  }

  /** The same place with another text, of which nothing more can be dropped. */
  @Internal
  public Piece withText(String text) {
    return new Piece(file, line, enclosures, place, List.of(new Part(text, null)));
  }
}

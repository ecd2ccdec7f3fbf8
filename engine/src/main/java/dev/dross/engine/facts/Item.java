package dev.dross.engine.facts;

import dev.dross.engine.source.Span;

/**
 * A declaration, as written.
 *
 * @param name empty for an {@code impl}
 * @param parent the index of the enclosing item in the file's list, or {@link #TOP}
 * @param line where the signature starts
 * @param test whether the file itself shows it to be test code
 */
public record Item(
    ItemKind kind,
    String name,
    int parent,
    Visibility visibility,
    int line,
    int endLine,
    Extent extent,
    boolean test,
    Detail detail) {
  /** The parent of an item at the top of its file. */
  public static final int TOP = -1;

  /**
   * Where an item lies.
   *
   * @param whole with its docs and attributes
   * @param signature from its first keyword up to its body, or to its end if it has none
   */
  public record Extent(Span whole, Span signature) {
    /** The body with its braces; empty if there is none. */
    public Span body() {
      return new Span(signature.end(), whole.end());
    }
  }
}

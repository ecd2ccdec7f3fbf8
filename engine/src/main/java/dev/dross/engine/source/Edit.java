package dev.dross.engine.source;

import java.util.Collection;
import java.util.Comparator;

/** Replaces the bytes of {@code span} with {@code text}. */
public record Edit(Span span, String text) {
  /** Of two insertions at one place, a {@code use} goes before a {@code const}. */
  private static final Comparator<Edit> ORDER =
      Comparator.<Edit>comparingInt(edit -> edit.span.start())
          .thenComparingInt(edit -> edit.span.end())
          .thenComparing(Edit::text, Comparator.reverseOrder());

  public static Edit insert(int offset, String text) {
    return new Edit(new Span(offset, offset), text);
  }

  public static Edit replace(int start, int end, String text) {
    return new Edit(new Span(start, end), text);
  }

  /** Whether two edits cannot both be made. Equal ones can: they are made once. */
  public boolean clashes(Edit other) {
    return !equals(other) && span.start() < other.span.end() && other.span.start() < span.end();
  }

  /** Makes edits that do not clash. New lines end as most of the text's do. */
  public static String apply(String text, Collection<Edit> edits) {
    SourceText source = SourceText.of(text);
    boolean crlf = usesCrlf(text);
    StringBuilder result = new StringBuilder();
    int at = 0;
    for (Edit edit : edits.stream().distinct().sorted(ORDER).toList()) {
      result
          .append(source.slice(at, edit.span.start()))
          .append(crlf ? edit.text.replaceAll("\r?\n", "\r\n") : edit.text);
      at = edit.span.end();
    }
    return result.append(source.slice(at, source.length())).toString();
  }

  public static boolean usesCrlf(String text) {
    return text.chars().filter(c -> c == '\r').count() * 2
        > text.chars().filter(c -> c == '\n').count();
  }
}

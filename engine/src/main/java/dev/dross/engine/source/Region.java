package dev.dross.engine.source;

/**
 * Where a span lies for a reader. Lines and columns count from 1, columns in characters, and the
 * end is exclusive.
 */
public record Region(int line, int column, int endLine, int endColumn, Span span) {
  public static Region of(SourceText source, Span span) {
    return new Region(
        source.lineOf(span.start()),
        column(source, span.start()),
        source.lineOf(span.end()),
        column(source, span.end()),
        span);
  }

  private static int column(SourceText source, int offset) {
    String before =
        source.slice(Math.min(offset, source.lineSpan(source.lineOf(offset)).start()), offset);
    return before.codePointCount(0, before.length()) + 1;
  }
}

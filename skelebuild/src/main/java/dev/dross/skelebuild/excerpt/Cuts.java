package dev.dross.skelebuild.excerpt;

import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import dev.dross.engine.store.DecodedText;
import java.util.ArrayList;
import java.util.List;

/** A stretch of source, and what to leave out of it. Cuts are made in source order. */
final class Cuts {
  private final SourceText source;
  private final List<Piece.Part> parts = new ArrayList<>();
  private int at;
  private boolean omitting;

  /** Starts at {@code start}, with the indentation before it. */
  Cuts(SourceText source, int start) {
    this.source = source;
    this.at = start;
    parts.add(new Piece.Part(indent(source, start), null));
  }

  /** The white space that the line of {@code offset} starts with. */
  static String indent(SourceText source, int offset) {
    Span line = source.lineSpan(source.lineOf(offset));
    int end = line.start();
    while (end < offset && (source.at(end) == ' ' || source.at(end) == '\t')) {
      end++;
    }
    return source.slice(line.start(), end);
  }

  void body(Span span, String item) {
    keepUpTo(span.start());
    parts.add(new Piece.Part(text(span.end()), item));
  }

  void replace(Span span, String text) {
    keepUpTo(span.start());
    at = span.end();
    parts.add(new Piece.Part(text, null));
  }

  /** Leaves out an item with the comment lines just above it. Neighbours share one mark. */
  void omit(Span span) {
    int start = span.start();
    for (int line = source.lineOf(start) - 1;
        line > 0
            && source.lineSpan(line).start() >= at
            && source.line(line).strip().matches("//(?!!).*");
        line--) {
      start = source.lineSpan(line).start() + source.line(line).indexOf("//");
    }
    start = Math.max(at, start);
    if (omitting && source.slice(at, start).isBlank()) {
      parts.removeLast();
      at = start;
    }
    boolean endsLine =
        source
            .slice(
                span.end(),
                Math.max(
                    span.end(), source.lineSpan(source.lineOf(Math.max(0, span.end() - 1))).end()))
            .isBlank();
    replace(new Span(start, span.end()), endsLine ? "// …" : "/* … */");
    omitting = true;
  }

  List<Piece.Part> finish(int end) {
    keepUpTo(end);
    return parts.stream().filter(part -> !part.text().isEmpty()).toList();
  }

  private void keepUpTo(int end) {
    omitting = false;
    if (end > at) {
      parts.add(new Piece.Part(text(end), null));
    }
  }

  private String text(int end) {
    String text = source.slice(Math.min(at, end), end);
    at = end;
    return DecodedText.plainLineEnds(text);
  }
}

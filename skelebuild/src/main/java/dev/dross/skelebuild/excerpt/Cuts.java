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
    parts.add(new Piece.Part(source.indentAt(start), null));
  }

  /** Moves an item's start up over the comment lines just above it, but not above {@code floor}. */
  static int withComments(SourceText source, int itemStart, int floor) {
    int start = itemStart;
    boolean startsLine =
        source.lineSpan(source.lineOf(start)).start() + source.indentAt(start).length() == start;
    for (int line = source.lineOf(start) - 1;
        startsLine
            && line > 0
            && source.lineSpan(line).start() >= floor
            && source.line(line).strip().matches("//(?!!).*");
        line--) {
      start = source.lineSpan(line).start() + source.line(line).indexOf("//");
    }
    return Math.max(floor, start);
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
    int start = withComments(source, span.start(), at);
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

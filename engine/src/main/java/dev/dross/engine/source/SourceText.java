package dev.dross.engine.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.Internal;
import dev.dross.engine.store.DecodedText;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A file as UTF-8 bytes with a line index. A UTF-8 file keeps its bytes, byte-order mark included,
 * so offsets here are offsets on disk.
 */
public final class SourceText {
  private final byte[] bytes;
  private final Charset encoding;
  private final int[] lineStarts;

  /** Only a hint, so threads may race on it. */
  private int lastAsked = 1;

  private SourceText(byte[] bytes, Charset encoding) {
    this.bytes = bytes;
    this.encoding = encoding;
    this.lineStarts = lineStarts(bytes);
  }

  /** Takes a file's content, in any encoding that {@link DecodedText} knows. */
  public static SourceText of(byte[] content) {
    Charset encoding = DecodedText.encodingOf(content);
    return new SourceText(
        encoding.equals(UTF_8) ? content : DecodedText.of(content).text().getBytes(UTF_8),
        encoding);
  }

  public static SourceText of(String text) {
    return new SourceText(text.getBytes(UTF_8), UTF_8);
  }

  /** The encoding on disk. */
  public Charset encoding() {
    return encoding;
  }

  public int length() {
    return bytes.length;
  }

  public byte at(int offset) {
    return bytes[offset];
  }

  /** A copy of the bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  public String slice(int start, int end) {
    return new String(bytes, start, end - start, UTF_8);
  }

  public String slice(Span span) {
    return slice(span.start(), span.end());
  }

  /** The number of lines; a final newline does not start another. */
  public int lineCount() {
    return lineStarts.length;
  }

  /** The line, from 1, that holds {@code offset}. */
  public int lineOf(int offset) {
    int near = lastAsked;
    // Most questions are about the line of the last, or the next.
    for (int line = near; line < near + 2 && line < lineStarts.length; line++) {
      if (lineStarts[line - 1] <= offset && offset < lineStarts[line]) {
        lastAsked = line;
        return line;
      }
    }
    int found = Arrays.binarySearch(lineStarts, offset);
    int line = found >= 0 ? found + 1 : Math.max(1, -found - 1);
    lastAsked = line;
    return line;
  }

  /** A line without its line end, and the first without a byte-order mark. */
  public Span lineSpan(int line) {
    int start = lineStarts[line - 1];
    int end = line < lineStarts.length ? lineStarts[line] : bytes.length;
    while (end > start && (bytes[end - 1] == '\n' || bytes[end - 1] == '\r')) {
      end--;
    }
    return new Span(start, end);
  }

  /** The white space that the line of {@code offset} starts with. */
  public String indentAt(int offset) {
    int start = lineSpan(lineOf(offset)).start();
    int end = start;
    while (end < offset && (bytes[end] == ' ' || bytes[end] == '\t')) {
      end++;
    }
    return slice(start, end);
  }

  public String line(int line) {
    return slice(lineSpan(line));
  }

  private static int[] lineStarts(byte[] bytes) {
    boolean marked =
        bytes.length >= 3
            && bytes[0] == (byte) 0xef
            && bytes[1] == (byte) 0xbb
            && bytes[2] == (byte) 0xbf;
    // The JVM searches strings with vector instructions.
    String text = new String(bytes, ISO_8859_1);
    // A carriage return ends lines only in a file that has no line feed at all.
    char lineEnd = text.indexOf('\n') < 0 ? '\r' : '\n';
    IntStream.Builder starts = IntStream.builder().add(marked ? 3 : 0);
    for (int at = text.indexOf(lineEnd);
        at >= 0 && at < bytes.length - 1;
        at = text.indexOf(lineEnd, at + 1)) {
      starts.add(at + 1);
    }
    return starts.build().toArray();
  }

  /** Where a line starts; the end of the text for one past the last. */
  @Internal
  public int startOf(int line) {
    return line <= lineCount() ? lineSpan(line).start() : length();
  }
}

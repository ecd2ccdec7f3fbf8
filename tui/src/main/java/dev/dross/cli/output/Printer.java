package dev.dross.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes to stdout or stderr. Text from source files and names can never act as an escape sequence.
 */
public final class Printer {
  /** The reader has had enough, as {@code head} does. */
  public static final class PipeClosed extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final OutputStream stream;
  private final BooleanSupplier wantsColour;
  private final StringBuilder pending = new StringBuilder();
  private @Nullable Boolean coloured;

  Printer(OutputStream stream, BooleanSupplier wantsColour) {
    this.stream = stream;
    this.wantsColour = wantsColour;
  }

  /** Prints the parts and a line end. A part is text, or text in an {@link Ink}. */
  public void line(Object... parts) {
    for (Object part : parts) {
      if (part instanceof Ink.Inked(Ink ink, String text)) {
        pending.append(isColoured() ? ink.around(Words.printable(text)) : Words.printable(text));
      } else {
        pending.append(Words.printable(part.toString()));
      }
    }
    pending.append('\n');
  }

  /**
   * Prints one JSON document. What a terminal could act on is escaped, which leaves the value as it
   * is.
   */
  public void json(String document) {
    int copied = 0;
    for (int at = 0; at < document.length(); at++) {
      int c = document.charAt(at);
      if (c >= 0x7f && Words.printable(c) != c) {
        pending.append(document, copied, at).append(Words.format("\\u%04x", c));
        copied = at + 1;
      }
    }
    pending.append(document, copied, document.length()).append('\n');
  }

  /** Prints text exactly as it is. */
  public void raw(String text) {
    pending.append(text);
  }

  void flush() {
    byte[] bytes = pending.toString().getBytes(UTF_8);
    pending.setLength(0);
    try {
      stream.write(bytes);
      stream.flush();
    } catch (IOException e) {
      throw isClosedPipe(e) ? new PipeClosed() : DrossException.io("write the output", e);
    }
  }

  /**
   * Java has no error number, and the message is in the user's language: compare it with a real
   * one.
   */
  private static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException closed) {
      return Objects.equals(closed.getMessage(), failure.getMessage());
    }
  }

  private boolean isColoured() {
    if (coloured == null) {
      coloured = wantsColour.getAsBoolean();
    }
    return coloured;
  }
}

package dev.dross.engine.store;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file's text without its byte-order mark, and the encoding that it was in. Every reader of user
 * files decodes through here.
 */
public record DecodedText(String text, Charset encoding) {
  /** The most that dross reads from one source file, note or request. */
  public static final int LIMIT_BYTES = 16 << 20;

  private static final Charset LEGACY = Charset.forName("windows-1252");

  /** Decodes UTF-8 or UTF-16, with or without a mark; any other byte is taken as Windows-1252. */
  public static DecodedText of(byte[] bytes) {
    Charset encoding = encodingOf(bytes);
    String text = encoding.equals(LEGACY) ? mixed(bytes) : new String(bytes, encoding);
    return new DecodedText(text.startsWith("\ufeff") ? text.substring(1) : text, encoding);
  }

  /** Reads a file that the user named; {@code what} is "policy", "snapshot" or the like. */
  public static DecodedText read(Path file, String what) {
    try {
      return of(Files.readAllBytes(file));
    } catch (IOException e) {
      throw unreadable(file, what, e);
    }
  }

  /** Reads a stream to its end. */
  public static DecodedText read(InputStream stream, String what) {
    try {
      return of(stream.readAllBytes());
    } catch (IOException e) {
      throw unreadable("", what, e);
    }
  }

  /** As {@link #read}, refusing at once what is over the limit. */
  public static DecodedText readLimited(Path file, String what) {
    try (InputStream content = Files.newInputStream(file)) {
      checkLimit(Files.size(file), what);
      return readLimited(content, what);
    } catch (IOException e) {
      throw unreadable(file, what, e);
    }
  }

  /** Reads a stream to its end, or fails as soon as it passes the limit. */
  public static DecodedText readLimited(InputStream stream, String what) {
    try {
      byte[] bytes = stream.readNBytes(LIMIT_BYTES + 1);
      checkLimit(bytes.length, what);
      return of(bytes);
    } catch (IOException e) {
      throw unreadable("", what, e);
    }
  }

  public static void checkLimit(long size, String what) {
    if (size > LIMIT_BYTES) {
      throw DrossException.input(
          "too_large", "the " + what + " is larger than the limit of 16 MB", "use a smaller one");
    }
  }

  /**
   * Whether it holds what no text does. Without a mark, any bytes with a zero second pass for
   * UTF-16.
   */
  public boolean isBinary() {
    boolean wide = encoding.name().startsWith("UTF-16");
    return text.indexOf(0) >= 0
        || (wide
            && text.chars().limit(1_000).filter(c -> c >= ' ' && c < 0x7f).count() * 4
                < Math.min(text.length(), 1_000));
  }

  public String withPlainLineEnds() {
    return plainLineEnds(text);
  }

  /** Turns CRLF and CR into LF. */
  public static String plainLineEnds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static DrossException unreadable(Object file, String what, IOException cause) {
    return DrossException.input(
        "unreadable",
        ("cannot read the " + what + " " + file).strip() + ": " + DrossException.reason(cause),
        "check the path and its permissions");
  }

  /** The encoding that {@link #of} would choose. */
  public static Charset encodingOf(byte[] bytes) {
    if (bytes.length >= 2) {
      int first = bytes[0] & 0xff;
      int second = bytes[1] & 0xff;
      if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
        return UTF_16LE;
      }
      if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
        return UTF_16BE;
      }
    }
    return isUtf8(bytes) ? UTF_8 : LEGACY;
  }

  /** Whether some of it had to be guessed. */
  public boolean isGuessed() {
    return encoding.equals(LEGACY);
  }

  /** One stray byte must not garble the UTF-8 around it. */
  private static String mixed(byte[] bytes) {
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    while (decoder.decode(rest, text, true).isError()) {
      text.put(new String(new byte[] {rest.get()}, LEGACY));
    }
    return text.flip().toString();
  }

  private static boolean isUtf8(byte[] bytes) {
    if (new String(bytes, UTF_8).indexOf('\ufffd') < 0) {
      return true;
    }
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}

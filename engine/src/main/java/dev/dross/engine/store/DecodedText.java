package dev.dross.engine.store;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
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

  /** Decodes UTF-8 or UTF-16, with or without a mark; anything else is taken as Windows-1252. */
  public static DecodedText of(byte[] bytes) {
    Charset encoding = encodingOf(bytes);
    String text = new String(bytes, encoding);
    return new DecodedText(text.startsWith("\ufeff") ? text.substring(1) : text, encoding);
  }

  /** Reads a file that the user named; {@code what} is "policy", "snapshot" or the like. */
  public static DecodedText read(Path file, String what) {
    try {
      return of(Files.readAllBytes(file));
    } catch (IOException e) {
      throw DrossException.input(
          "unreadable",
          "cannot read the " + what + " " + file + ": " + DrossException.reason(e),
          "check the path and its permissions");
    }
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

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}

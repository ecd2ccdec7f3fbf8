package dev.dross.engine.store;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Names content by its SHA-256. */
public final class ContentHash {
  private ContentHash() {}

  /** The hash in lower-case hexadecimal. */
  public static String of(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  /**
   * A name for cache entries: two different checksums and the length. The processor computes these,
   * where SHA-256 took a sixth of a warm run. It tells edits apart, and is no proof against a
   * forger.
   */
  public static String quick(byte[] content) {
    return HexFormat.of().toHexDigits(checksums(content)) + Integer.toHexString(content.length);
  }

  /** The two checksums of {@link #quick}. */
  @Internal
  public static long checksums(byte[] content) {
    CRC32 one = new CRC32();
    CRC32C other = new CRC32C();
    one.update(content);
    other.update(content);
    return one.getValue() << 32 | other.getValue();
  }

  /** The same for a file's bytes. */
  @Internal
  public static String of(Path file) {
    try {
      return of(Files.readAllBytes(file));
    } catch (IOException e) {
      throw DrossException.io("read " + file, e);
    }
  }
}

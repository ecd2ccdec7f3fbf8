package dev.dross.engine.store;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * Results kept in a folder under their key, for any number of processes. It never fails: an entry
 * that is damaged or cannot be written is simply worked out again.
 *
 * @param limit the bytes that {@link #trim} leaves
 */
public record BlobCache(Path folder, long limit) {
  private static final long DAY = Duration.ofDays(1).toMillis();

  public Optional<byte[]> get(String key) {
    File file = new File(folder.toString(), key);
    long used = file.lastModified();
    if (used == 0) {
      return Optional.empty();
    }
    try (InputStream content = new FileInputStream(file)) {
      byte[] value = new byte[Math.max(0, content.available() - Integer.BYTES)];
      content.readNBytes(value, 0, value.length);
      byte[] rest = new byte[Integer.BYTES];
      if (content.read(rest) < rest.length || ByteBuffer.wrap(rest).getInt() != checksum(value)) {
        return Optional.empty();
      }
      if (used < System.currentTimeMillis() - DAY) {
        file.setLastModified(System.currentTimeMillis());
      }
      return Optional.of(value);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /**
   * A reader that meets a half-written entry sees a wrong checksum, and two writers write the same
   * bytes.
   */
  public void put(String key, byte[] value) {
    folder.toFile().mkdirs();
    try (OutputStream file = new FileOutputStream(folder.resolve(key).toFile())) {
      file.write(
          ByteBuffer.allocate(value.length + Integer.BYTES)
              .put(value)
              .putInt(checksum(value))
              .array());
    } catch (IOException e) {
      // A full or read-only cache only costs time.
    }
  }

  /** Deletes the entries longest unused until the rest fit. It looks at most once a minute. */
  public void trim() {
    File stamp = folder.resolveSibling(folder.getFileName() + ".trimmed").toFile();
    if (stamp.lastModified() > System.currentTimeMillis() - Duration.ofMinutes(1).toMillis()) {
      return;
    }
    record Entry(File file, long used, long size) {}
    List<Entry> entries =
        Arrays.stream(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
            .map(file -> new Entry(file, file.lastModified(), file.length()))
            .sorted(Comparator.comparingLong(Entry::used).reversed())
            .toList();
    long kept = 0;
    for (Entry entry : entries) {
      kept += entry.size();
      if (kept > limit) {
        entry.file().delete();
      }
    }
    new BlobCache(requireNonNull(folder.getParent()), 0).put(stamp.getName(), new byte[0]);
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}

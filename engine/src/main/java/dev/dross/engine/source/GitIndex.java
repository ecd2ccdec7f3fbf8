package dev.dross.engine.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.googlecode.javaewah.EWAHCompressedBitmap;
import dev.dross.engine.Internal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** git's index, as gitformat-index(5) lays it out. JGit refuses one that is split or sparse. */
@Internal
public final class GitIndex {
  private static final int SIGNATURE = 0x44495243;
  private static final int SPLIT_EXTENSION = 0x6c696e6b;
  private static final int STAT_BYTES = 40;

  private final List<Entry> entries;
  private final NavigableMap<String, Entry> byPath = new TreeMap<>();

  /**
   * One path in the index.
   *
   * @param path ends in a slash for a whole folder outside a sparse checkout
   * @param stage 0, unless the file is in conflict
   * @param isSkipped whether git does not look for it in the work tree
   * @param isIntended whether it is only marked to be added
   */
  public record Entry(
      String path, int mode, String id, int stage, boolean isSkipped, boolean isIntended) {
    Entry named(String name) {
      return new Entry(name, mode, id, stage, isSkipped, isIntended);
    }
  }

  private GitIndex(List<Entry> entries) {
    this.entries = entries;
    entries.forEach(entry -> byPath.put(entry.path(), entry));
  }

  /** Empty before anything was added. */
  public static GitIndex of(GitFolder git) throws IOException {
    if (!Files.exists(git.index())) {
      return new GitIndex(List.of());
    }
    int idBytes =
        git.setting("extensions", "objectFormat").filter("sha256"::equals).isPresent() ? 32 : 20;
    try {
      return new GitIndex(read(git.index(), git.own(), idBytes));
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new IOException("git's index is damaged", e);
    }
  }

  public List<Entry> entries() {
    return entries;
  }

  /** Whether it has this file, or anything in this folder. */
  public boolean tracks(RepoPath path) {
    return byPath.containsKey(path.value()) || !below(path).isEmpty();
  }

  /** Whether a sparse checkout leaves this file out, or all of this folder. */
  boolean skips(RepoPath path) {
    Entry own = byPath.get(path.value());
    return own != null
        ? own.isSkipped()
        : tracks(path) && below(path).stream().allMatch(Entry::isSkipped);
  }

  private Collection<Entry> below(RepoPath folder) {
    // '0' is the character after '/'.
    return byPath.subMap(folder.value() + "/", folder.value() + "0").values();
  }

  private static List<Entry> read(Path file, Path gitFolder, int idBytes) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
    boolean isIndex = in.getInt() == SIGNATURE;
    int version = in.getInt();
    if (!isIndex || version < 2 || version > 4) {
      throw new IOException("git's index is not of version 2, 3 or 4");
    }
    List<Entry> entries = new ArrayList<>();
    ByteArrayOutputStream name = new ByteArrayOutputStream();
    for (int left = in.getInt(); left > 0; left--) {
      entries.add(entry(in, version, idBytes, name));
    }
    while (in.remaining() > idBytes) {
      boolean isSplit = in.getInt() == SPLIT_EXTENSION;
      int size = in.getInt();
      if (isSplit) {
        return joined(entries, in.slice(in.position(), size), gitFolder, idBytes);
      }
      in.position(in.position() + Math.max(0, size));
    }
    return entries;
  }

  /** {@code name} holds the path of the entry before, of which version 4 keeps a part. */
  private static Entry entry(ByteBuffer in, int version, int idBytes, ByteArrayOutputStream name) {
    int start = in.position();
    int mode = in.getInt(start + 24);
    String id = id(in.position(start + STAT_BYTES), idBytes);
    int flags = in.getShort();
    int more = (flags & 0x4000) == 0 ? 0 : in.getShort();
    byte[] last = name.toByteArray();
    name.reset();
    name.write(last, 0, version == 4 ? last.length - number(in) : 0);
    for (byte letter = in.get(); letter != 0; letter = in.get()) {
      name.write(letter);
    }
    if (version < 4) {
      in.position(start + Math.ceilDiv(in.position() - start, 8) * 8);
    }
    return new Entry(
        name.toString(UTF_8),
        mode,
        id,
        (flags >> 12) & 3,
        (more & 0x4000) != 0,
        (more & 0x2000) != 0);
  }

  /** A split index holds only what replaces, deletes from and adds to a shared one. */
  private static List<Entry> joined(List<Entry> own, ByteBuffer link, Path gitFolder, int idBytes)
      throws IOException {
    String sharedId = id(link, idBytes);
    if (sharedId.matches("0+")) {
      return own;
    }
    List<Entry> shared = read(gitFolder.resolve("sharedindex." + sharedId), gitFolder, idBytes);
    DataInputStream bitmaps =
        new DataInputStream(
            new ByteArrayInputStream(
                link.array(), link.arrayOffset() + link.position(), link.remaining()));
    Set<Integer> deleted = bits(bitmaps);
    Set<Integer> replaced = bits(bitmaps);
    List<Entry> all = new ArrayList<>();
    int next = 0;
    for (int at = 0; at < shared.size(); at++) {
      Entry entry =
          replaced.contains(at) ? own.get(next++).named(shared.get(at).path()) : shared.get(at);
      if (!deleted.contains(at)) {
        all.add(entry);
      }
    }
    all.addAll(own.subList(next, own.size()));
    return all;
  }

  private static Set<Integer> bits(DataInputStream in) throws IOException {
    EWAHCompressedBitmap bitmap = new EWAHCompressedBitmap();
    if (in.available() > 0) {
      bitmap.deserialize(in);
    }
    return Set.copyOf(bitmap.toList());
  }

  private static int number(ByteBuffer in) {
    int part = in.get();
    int number = part & 0x7f;
    while (part < 0) {
      part = in.get();
      number = ((number + 1) << 7) | (part & 0x7f);
    }
    return number;
  }

  private static String id(ByteBuffer in, int bytes) {
    byte[] id = new byte[bytes];
    in.get(id);
    return HexFormat.of().formatHex(id);
  }
}

package dev.dross.engine.source;

import dev.dross.engine.Internal;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The bytes that files had when they were last read, for as long as their stamps stay the same. */
@Internal
public final class LastReads {
  private final Map<RepoPath, Read> reads = new ConcurrentHashMap<>();

  private static final class Read {
    final Object stamp;
    final byte[] bytes;

    Read(Object stamp, byte[] bytes) {
      this.stamp = stamp;
      this.bytes = bytes;
    }
  }

  byte[] read(SourceTree tree, RepoPath file) throws IOException {
    // Before the bytes, so that a write between the two makes the stamp old, and not the bytes.
    Optional<Object> stamp = tree.stamp(file);
    Read last = reads.get(file);
    if (last != null && stamp.isPresent() && stamp.get().equals(last.stamp)) {
      return last.bytes;
    }
    byte[] bytes = tree.read(file);
    stamp.ifPresent(known -> reads.put(file, new Read(known, bytes)));
    return bytes;
  }

  /** Lets go of deleted files, once they are many. */
  void keepTo(List<RepoPath> files) {
    if (reads.size() > 2 * files.size()) {
      reads.keySet().retainAll(new HashSet<>(files));
    }
  }
}

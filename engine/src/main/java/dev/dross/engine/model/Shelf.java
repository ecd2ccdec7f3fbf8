package dev.dross.engine.model;

import dev.dross.engine.Internal;
import dev.dross.engine.store.BlobCache;
import java.util.Optional;
import java.util.function.Supplier;

/** A place in the user cache for what follows from one workspace, and from nothing else. */
@Internal
public final class Shelf {
  private final BlobCache blobs;
  private final String prefix;
  private final boolean takesMore;

  Shelf(BlobCache blobs, String prefix, boolean takesMore) {
    this.takesMore = takesMore;
    this.blobs = blobs;
    this.prefix = prefix;
  }

  public Optional<byte[]> get(String name) {
    return blobs.get(prefix + name);
  }

  /**
   * Only a reader's first workspace keeps anything. Later ones are saves, trials and old commits,
   * which another process is unlikely to meet.
   */
  public void put(String name, Supplier<byte[]> value) {
    if (takesMore) {
      blobs.put(prefix + name, value.get());
      blobs.trim();
    }
  }
}

package dev.dross.engine.model;

import dev.dross.engine.Internal;
import dev.dross.engine.store.BlobCache;
import java.util.Optional;

/** A place in the user cache for what follows from one workspace, and from nothing else. */
@Internal
public final class Shelf {
  private final BlobCache blobs;
  private final String prefix;

  Shelf(BlobCache blobs, String prefix) {
    this.blobs = blobs;
    this.prefix = prefix;
  }

  public Optional<byte[]> get(String name) {
    return blobs.get(prefix + name);
  }

  public void put(String name, byte[] value) {
    blobs.put(prefix + name, value);
    blobs.trim();
  }
}

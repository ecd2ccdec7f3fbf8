package dev.dross.engine.change;

import java.util.List;

/**
 * What the build cache holds.
 *
 * @param projects the most recently used first
 * @param freedBytes what was just cleared
 */
public record CacheUsage(
    String schema,
    String folder,
    long bytes,
    long limitBytes,
    List<Cached> projects,
    long freedBytes) {
  /** One project's scratch copy and builds. {@code root} is empty if it is not known. */
  public record Cached(String root, boolean rootExists, long bytes, String lastUsed) {}
}

package dev.dross.engine.session;

import dev.dross.engine.change.CacheUsage;
import dev.dross.engine.change.scratch.BuildCache;
import java.util.Map;

/** Shows and clears the build cache. It is the user's and no project's, so it takes no session. */
public final class Caching {
  private Caching() {}

  public static CacheUsage usage(Map<String, String> environment) {
    return BuildCache.of(environment).usage();
  }

  /** What is left is what a running dross is using. */
  public static CacheUsage clear(Map<String, String> environment) {
    return BuildCache.of(environment).clear();
  }
}

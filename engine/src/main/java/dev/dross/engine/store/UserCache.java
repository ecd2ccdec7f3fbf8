package dev.dross.engine.store;

import java.nio.file.Path;
import java.util.Optional;

/** The folder for whatever dross can rebuild. */
public final class UserCache {
  private UserCache() {}

  /** {@code DROSS_CACHE_DIR}, else the platform's cache folder. It may not exist yet. */
  public static Path folder() {
    return variable("DROSS_CACHE_DIR").orElseGet(() -> platformFolder().resolve("dross"));
  }

  /** The user's home as their shell sees it. */
  public static Path home() {
    return variable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
  }

  /** The folder that an environment variable names, if it is set and not empty. */
  public static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }

  private static Path platformFolder() {
    if (System.getProperty("os.name").startsWith("Mac")) {
      return home().resolve("Library/Caches");
    }
    return variable("XDG_CACHE_HOME")
        .or(() -> variable("LOCALAPPDATA"))
        .orElseGet(() -> home().resolve(".cache"));
  }
}

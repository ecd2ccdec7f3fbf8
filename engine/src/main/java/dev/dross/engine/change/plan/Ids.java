package dev.dross.engine.change.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.store.ContentHash;
import java.util.Arrays;

/** Names for candidates that stay the same when lines move. */
public final class Ids {
  private Ids() {}

  public static String of(Object... parts) {
    return ContentHash.of(Arrays.toString(parts).getBytes(UTF_8)).substring(0, 10);
  }
}

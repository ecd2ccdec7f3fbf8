package dev.dross.testing;

import dev.dross.engine.store.Json;
import java.util.List;
import java.util.Map;

/** Leaves a crate as a process does that dies while it lands a change. */
public final class Interrupted {
  private Interrupted() {}

  public static void apply(Folder crate, String file, String before, String after) {
    Map<String, Object> swap =
        Map.of("file", file, "before", before, "after", after, "base", before, "fixes", Map.of());
    crate
        .write(file, after)
        .write(
            ".dross/journal/pending.json",
            Json.compact(
                Map.of("schema", "dross.journal/1", "swaps", List.of(swap), "folders", List.of())));
  }
}

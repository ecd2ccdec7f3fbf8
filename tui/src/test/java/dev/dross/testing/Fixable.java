package dev.dross.testing;

import dev.dross.engine.store.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A small crate without dependencies, in which two files have a tier 1 fix each. It builds in a
 * moment.
 */
public final class Fixable {
  public static final String LIBRARY =
      """
      pub mod other;

      fn size(text: &String) -> usize {
          text.len()
      }

      pub fn api(text: String) -> usize {
          size(&text) + 1
      }
      """;
  public static final String OTHER =
      """
      pub fn copy(rows: &[u8]) -> Vec<u8> {
          rows.iter().cloned().collect()
      }
      """;

  private Fixable() {}

  public static Folder in(Path parent) {
    return Folder.crate(parent.resolve("demo"), LIBRARY).write("src/other.rs", OTHER);
  }

  /** Writes an eval spec whose command runs only in the real tree, or only in the scratch copy. */
  public static String eval(Folder crate, boolean real, String command) {
    String script = "if [ " + (real ? "" : "! ") + "-d .dross ]; then " + command + "; fi";
    crate.write(
        "../evals.json",
        Json.compact(Map.of("evals", List.of(Map.of("name", "fault", "command", script)))));
    return "--eval-spec=../evals.json";
  }
}

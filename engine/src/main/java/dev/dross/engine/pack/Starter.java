package dev.dross.engine.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.AtomicFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a first pack: one rule with an option and a fix, and its examples. */
public final class Starter {
  private static final String RULE =
      """
      category = "style"
      explanation = "Standard output is for results. Progress and diagnostics belong on standard error."
      message = "`${name}!` writes to standard output"

      # What is reported is captured as @finding. To see the nodes of some code, run: dross lint tree FILE:LINE
      query = '''
      (macro_invocation
        macro: (identifier) @name
        (token_tree) @arguments
        (#any-of? @name "${macros}")) @finding
      '''

      # Optional. It replaces @finding, once a reviewer has said yes.
      fix = "e${name}!${arguments}"

      # Defaults. A table named after the pack in dross.toml goes over them.
      [options]
      macros = ["print", "println"]
      """;
  private static final String EXAMPLE =
      """
      // A line that ends in `//~ RULE` must have that finding, and no other line may have any.
      fn report(total: u32) {
          println!("adding up"); //~ no_stdout
          eprintln!("{total} rows");
      }
      """;

  private Starter() {}

  /** Makes the pack in a folder that does not exist yet, and gives its files. */
  public static List<Path> write(Path folder) {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      throw DrossException.input(
          "exists", folder + " exists already", "choose another name, or add a rule's file to it");
    }
    Map<String, String> files =
        new TreeMap<>(
            Map.of(
                "no_stdout.toml",
                RULE,
                "tests/no_stdout.rs",
                EXAMPLE,
                "tests/no_stdout.fixed",
                EXAMPLE.replace(" println!", " eprintln!")));
    files.forEach((name, text) -> AtomicFile.write(folder.resolve(name), text.getBytes(UTF_8)));
    return files.keySet().stream().map(folder::resolve).toList();
  }
}

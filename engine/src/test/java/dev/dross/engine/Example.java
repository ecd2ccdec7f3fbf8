package dev.dross.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Policy;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.model.Workspace;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceTree;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Rust files in memory, for tests that read as examples. */
public record Example(NavigableMap<RepoPath, byte[]> content) implements SourceTree {
  /**
   * Files, each opened by a line {@code //- path}. Without one, the text is a crate's {@code
   * lib.rs}.
   */
  public static Example of(String text) {
    String whole =
        text.startsWith("//- ")
            ? text
            : "//- Cargo.toml\n[package]\nname = \"demo\"\n//- src/lib.rs\n" + text;
    NavigableMap<RepoPath, byte[]> content = new TreeMap<>();
    Arrays.stream(whole.split("(?m)^//- ", -1))
        .skip(1)
        .map(file -> file.split("\n", 2))
        .forEach(file -> content.put(new RepoPath(file[0].strip()), file[1].getBytes(UTF_8)));
    return new Example(content);
  }

  public static Assessment assess(String text) {
    return of(text).assess();
  }

  public Assessment assess() {
    return Assessment.of(workspace(), Policy.DEFAULT, _ -> true);
  }

  public Example with(String file, byte[] bytes) {
    NavigableMap<RepoPath, byte[]> changed = new TreeMap<>(content);
    changed.put(new RepoPath(file), bytes);
    return new Example(changed);
  }

  public Workspace workspace() {
    return Workers.await(
        Workers.start(
            "test", () -> Workspace.of(this, FactsReader.uncached(), FactsReader.Progress.NONE)));
  }

  /** The paths of the functions. */
  public List<String> functions() {
    return workspace().decls().stream()
        .filter(decl -> decl.kind() == ItemKind.FUNCTION)
        .map(Decl::path)
        .toList();
  }

  public Path writeTo(Path folder) {
    content.forEach((file, bytes) -> AtomicFile.write(folder.resolve(file.value()), bytes));
    return folder;
  }

  /** {@code count} statements that call other functions than those of another {@code seed}. */
  public static String statements(int count, long seed) {
    Random random = new Random(seed);
    List<String> forms =
        List.of(
            "let v = step#(a) + 1;",
            "work#(a, 2);",
            "let v = a.len#() * 3;",
            "v += a.take#(\"x\");");
    return IntStream.range(0, count)
        .mapToObj(
            _ ->
                "    "
                    + forms
                        .get(random.nextInt(forms.size()))
                        .replace("#", "_" + random.nextInt(10_000))
                    + "\n")
        .collect(joining());
  }

  @Override
  public List<RepoPath> files() {
    return List.copyOf(content.keySet());
  }

  @Override
  public byte[] read(RepoPath file) throws IOException {
    SourceTree.checkSize(size(file));
    return content.get(file);
  }

  @Override
  public long size(RepoPath file) {
    return content.get(file).length;
  }

  @Override
  public List<Warning> warnings() {
    return List.of();
  }
}

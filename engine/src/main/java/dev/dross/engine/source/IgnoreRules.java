package dev.dross.engine.source;

import dev.dross.engine.Internal;
import dev.dross.engine.store.DecodedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/** The ignore patterns in force in one folder: its own, then those of the folders above it. */
@Internal
public record IgnoreRules(Path folder, IgnoreNode patterns, @Nullable IgnoreRules outer) {
  /** Only these patterns, relative to {@code folder}. */
  public static IgnoreRules of(Path folder, List<String> patterns) {
    return new IgnoreRules(folder, node(patterns), null);
  }

  /** The rules inside {@code inner}, with its {@code .gitignore} added. */
  IgnoreRules entering(Path inner) {
    return with(inner, inner.resolve(".gitignore"));
  }

  /** Adds the patterns of {@code file}, relative to {@code base}, if it can be read. */
  IgnoreRules with(Path base, Path file) {
    if (!Files.isRegularFile(file)) {
      return this;
    }
    try {
      return new IgnoreRules(
          base, node(DecodedText.of(Files.readAllBytes(file)).text().lines().toList()), this);
    } catch (IOException e) {
      // git, too, goes on without an ignore file that it cannot read.
      return this;
    }
  }

  boolean ignores(Path path, boolean isFolder) {
    Boolean ignored =
        patterns.getRules().isEmpty()
            ? null
            : patterns.checkIgnored(RepoPath.of(folder, path).value(), isFolder);
    return ignored != null ? ignored : outer != null && outer.ignores(path, isFolder);
  }

  /** Whether a file, or a folder above it, is ignored. */
  public boolean hides(RepoPath file) {
    return Stream.iterate(file, at -> !at.isRoot(), RepoPath::parent)
        .anyMatch(at -> ignores(folder.resolve(at.value()), !at.equals(file)));
  }

  private static IgnoreNode node(List<String> lines) {
    return new IgnoreNode(
        lines.stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(FastIgnoreRule::new)
            .toList());
  }
}

package dev.dross.engine.change.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.source.Project;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.DecodedText;
import dev.dross.engine.store.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a project's files for editing. */
public record WorkTree(Path root) {
  /**
   * The file on disk, symlinks followed. One that lies outside the root, or in git's or dross's own
   * folder, is refused.
   */
  public Path resolve(RepoPath file) {
    try {
      Path real = Project.realPath(root.resolve(file.value()).normalize());
      if (real.startsWith(root)
          && !real.equals(root)
          && RepoPath.of(root, real).segments().stream()
              .noneMatch(
                  name ->
                      name.equalsIgnoreCase(".git") || name.equalsIgnoreCase(StateFolder.NAME))) {
        return real;
      }
    } catch (IOException | InvalidPathException e) {
      // A dangling link, or a name that no file can have: neither is shown to be inside.
    }
    throw DrossException.input(
        "outside_root",
        file + " is outside the root " + root + ", or is not source",
        "dross changes only source files inside the root");
  }

  /** Whether {@link #resolve} takes it. */
  public boolean holds(RepoPath file) {
    try {
      return resolve(file).startsWith(root);
    } catch (DrossException outside) {
      return false;
    }
  }

  /** A file's text exactly, with any byte-order mark; empty if there is no such file. */
  public Optional<String> read(RepoPath file) {
    Optional<byte[]> bytes = bytes(file);
    if (bytes.isPresent() && !DecodedText.encodingOf(bytes.get()).equals(UTF_8)) {
      throw DrossException.input(
          "not_utf8", file + " is not UTF-8, so it is never edited", "save it as UTF-8");
    }
    return bytes.map(content -> new String(content, UTF_8));
  }

  /** The hash of a file as it is now; empty if there is none. */
  public String hash(RepoPath file) {
    return bytes(file).map(ContentHash::of).orElse("");
  }

  public static String hash(@Nullable String text) {
    return text == null ? "" : ContentHash.of(text.getBytes(UTF_8));
  }

  private Optional<byte[]> bytes(RepoPath file) {
    try {
      return Optional.of(Files.readAllBytes(resolve(file)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw DrossException.io("read " + file, e);
    }
  }
}

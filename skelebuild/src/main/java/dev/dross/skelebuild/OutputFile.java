package dev.dross.skelebuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.store.ContentHash;
import dev.dross.engine.store.DecodedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Markdown file of a document. Its first line says whose it is, and has a hash that shows edits
 * by hand.
 */
record OutputFile(Path path, String document) {
  private static final Pattern MARK =
      Pattern.compile(
          "<!-- Written by dross skelebuild \\(document (\\S+), (\\w+)\\)\\. Edits here are replaced\\. -->\n\n?");

  /** What is at the path now. */
  enum State {
    MISSING,
    WRITTEN,
    EDITED,
    FOREIGN
  }

  /** The lines that {@link #marked} puts before the content. */
  static final int MARK_LINES = 2;

  static String marked(String document, String content) {
    return "<!-- Written by dross skelebuild (document "
        + document
        + ", "
        + hash(content)
        + "). Edits here are replaced. -->\n"
        + (content.isEmpty() ? "" : "\n" + content);
  }

  /** Whether any document wrote this file. */
  static boolean isOne(Path file) {
    return Files.isRegularFile(file)
        && file.toFile().length() < DecodedText.LIMIT_BYTES
        && MARK.matcher(read(file)).lookingAt();
  }

  State state() {
    if (!Files.isRegularFile(path)) {
      return State.MISSING;
    }
    String text = read(path);
    Matcher mark = MARK.matcher(text);
    if (!mark.lookingAt() || !mark.group(1).equals(document)) {
      return text.isEmpty() ? State.MISSING : State.FOREIGN;
    }
    return mark.group(2).equals(hash(text.substring(mark.end()))) ? State.WRITTEN : State.EDITED;
  }

  boolean holds(String markdown) {
    return Files.isRegularFile(path) && read(path).equals(markdown);
  }

  /** Refuses a path where writing would destroy source or state, even with force. */
  void requireSafe() {
    Path real;
    try {
      real = Files.exists(path) ? path.toRealPath() : path;
    } catch (IOException e) {
      throw DrossException.io("open " + path, e);
    }
    boolean unsafe =
        Files.isDirectory(real)
            || real.toString()
                .matches("(?s).*(\\.rs|/Cargo\\.(toml|lock)|/dross\\.toml|/\\.(git|dross)/.*)");
    if (unsafe) {
      throw DrossException.input(
          "unsafe_output",
          path + " is a folder, a source file or state, so it cannot be the output",
          "name a Markdown file with --output");
    }
  }

  private static String read(Path file) {
    return DecodedText.read(file, "document").withPlainLineEnds();
  }

  private static String hash(String content) {
    return ContentHash.of(content.getBytes(UTF_8)).substring(0, 8);
  }
}

package dev.dross.engine.source;

import dev.dross.engine.Internal;
import java.util.Comparator;

/** Something about a file that the user should know, though the run goes on. */
public record Warning(RepoPath file, int line, String message) implements Comparable<Warning> {
  /** How the message starts for a file that was read in full, but not as UTF-8. */
  @Internal public static final String OTHER_ENCODING = "not UTF-8: read as ";

  private static final Comparator<Warning> ORDER =
      Comparator.comparing(Warning::file)
          .thenComparingInt(Warning::line)
          .thenComparing(Warning::message);

  /** Whether some of the Rust code in the file, or in the folder, is missing from the result. */
  public boolean hidesCode() {
    return message.startsWith("skipped: ")
        ? !file.name().equals(Manifest.FILE)
        : file.isRust() && !message.startsWith(OTHER_ENCODING);
  }

  @Override
  public int compareTo(Warning other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return file + ":" + line + ": " + message;
  }
}

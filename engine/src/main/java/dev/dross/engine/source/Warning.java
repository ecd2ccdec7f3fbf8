package dev.dross.engine.source;

import java.util.Comparator;

/** Something about a file that the user should know, though the run goes on. */
public record Warning(RepoPath file, int line, String message) implements Comparable<Warning> {
  private static final Comparator<Warning> ORDER =
      Comparator.comparing(Warning::file)
          .thenComparingInt(Warning::line)
          .thenComparing(Warning::message);

  @Override
  public int compareTo(Warning other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return file + ":" + line + ": " + message;
  }
}

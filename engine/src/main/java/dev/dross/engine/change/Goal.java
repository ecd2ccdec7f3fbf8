package dev.dross.engine.change;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.change.structure.Renaming;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/** What to restructure. */
@Internal
public sealed interface Goal {
  /** Fails unless these are the first and the last of some lines. */
  static void requireRange(int start, int end) {
    if (start < 1 || end < start) {
      throw DrossException.input(
          "usage",
          "lines " + start + " to " + end + " are no range",
          "count from 1, and give the first line before the last");
    }
  }

  /** The hotspots, worst first, as far as {@code top} of them. */
  record Hotspots(int top) implements Goal {}

  /** The function that holds a line, in the best way. */
  record OneFunction(RepoPath file, int line) implements Goal {}

  /** Some lines, which make one candidate a function. A part whose name is empty is given one. */
  record Lines(RepoPath file, List<Candidate.Helper> parts) implements Goal {
    public Lines {
      parts.stream()
          .map(Candidate.Helper::name)
          .filter(name -> !name.isEmpty())
          .forEach(Renaming::requireIdentifier);
    }
  }
}

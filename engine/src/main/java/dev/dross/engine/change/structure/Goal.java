package dev.dross.engine.change.structure;

import dev.dross.engine.refactor.Rewrite;
import dev.dross.engine.source.RepoPath;
import java.util.List;

/** What to restructure. */
public sealed interface Goal {
  /** The hotspots, worst first, as far as {@code top} of them. */
  record Hotspots(int top) implements Goal {}

  /** The function that holds a line, in the best way. */
  record OneFunction(RepoPath file, int line) implements Goal {}

  /** Some lines of one function. A part whose name is empty is given one. */
  record Lines(RepoPath file, List<Rewrite.Part> parts) implements Goal {
    public Lines {
      parts.stream()
          .map(Rewrite.Part::name)
          .filter(name -> !name.isEmpty())
          .forEach(Renaming::requireIdentifier);
    }
  }
}

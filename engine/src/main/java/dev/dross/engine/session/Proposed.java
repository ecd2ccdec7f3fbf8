package dev.dross.engine.session;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.loss.Dimension;
import dev.dross.engine.loss.Hotspot;
import dev.dross.engine.model.Decl;
import dev.dross.engine.refactor.Extract;
import dev.dross.engine.refactor.Merge;
import dev.dross.engine.refactor.Remove;
import dev.dross.engine.source.RepoPath;
import java.util.List;
import java.util.Map;

/**
 * A structural candidate that has compiled, kept apart from any plan. It holds for as long as its
 * files have the texts that it was made from.
 *
 * @param sources the hash of each file that it changes, and of its own
 * @param after the file's text once it has landed
 * @param relief the weighted penalty that it takes away
 */
public record Proposed(
    Candidate candidate,
    Map<RepoPath, String> sources,
    String before,
    String after,
    double relief) {
  public RepoPath file() {
    return candidate.file();
  }

  /** The names of its helpers, in source order. */
  public List<String> names() {
    return candidate.helpers().stream().map(Candidate.Helper::name).distinct().toList();
  }

  /** Whether its helpers stand alone, so that some can be had without the others. */
  public boolean isDivisible() {
    return !candidate.helpers().isEmpty() && !candidate.recipe().equals(Merge.RECIPE);
  }

  /** Whether its lines were chosen by a person. */
  public boolean isChosen() {
    return candidate.recipe().equals(Extract.RECIPE);
  }

  /** Whether it changes this function. */
  public boolean changes(Decl function) {
    return function.kind() == ItemKind.FUNCTION
        && function.file().path().equals(file())
        && (function.line() == candidate.line()
            || candidate.helpers().stream()
                .anyMatch(
                    part ->
                        function.line() <= part.line()
                            && part.line() <= function.item().endLine()));
  }

  /** Whether some of its relief is this hotspot's. */
  public boolean mends(Hotspot hotspot) {
    return changes(hotspot.decl())
        && (candidate.recipe().equals(Remove.RECIPE)
            || hotspot.dimension() == Dimension.BLOAT
            || hotspot.dimension() == Dimension.COMPLEXITY
            || (hotspot.dimension() == Dimension.DUPLICATION
                && candidate.recipe().equals(Merge.RECIPE)));
  }

  /** Whether only one of the two can land. */
  public boolean rivals(Proposed other) {
    boolean isSameFunction =
        file().equals(other.file()) && candidate.line() == other.candidate.line();
    return sources.entrySet().stream().anyMatch(other.sources.entrySet()::contains)
        && (isSameFunction || candidate.clashes(other.candidate));
  }

  /** Whether it changes its own file, and no other. */
  public boolean isInOneFile() {
    return sources.size() == 1;
  }
}

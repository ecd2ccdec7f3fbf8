package dev.dross.engine.change.structure;

import dev.dross.engine.cargo.Diagnostic;
import dev.dross.engine.refactor.Refactoring;
import dev.dross.engine.refactor.Rewrite;
import dev.dross.engine.refactor.scope.Declined;
import dev.dross.engine.refactor.scope.Rust;
import dev.dross.engine.source.Edit;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** A refactoring while it is being proven: its latest rewrite, and what is left to try. */
final class Attempt {
  private static final int MOST_CHANGES = 12;

  private final Deque<Refactoring> ways;
  private Rewrite rewrite;
  private int changes;

  /**
   * The first of {@code ways} that has a rewrite is tried first. Throws {@link Declined} if none
   * has.
   */
  Attempt(List<Refactoring> ways) {
    this.ways = new ArrayDeque<>(ways);
    this.rewrite = next(Map.of());
  }

  Rewrite rewrite() {
    return rewrite;
  }

  /** Throws {@link Declined} if nothing is left. */
  void reconsider(Map<String, Diagnostic> complaints) {
    countChange(complaints.values().iterator().next());
    rewrite = next(complaints);
  }

  void repair(RepoPath file, List<Edit> edits, Diagnostic complaint) {
    countChange(complaint);
    rewrite = rewrite.withEdits(file, edits);
  }

  private void countChange(Diagnostic complaint) {
    if (++changes > MOST_CHANGES) {
      throw new Declined(
          rewrite.item().line(), "it would not compile cleanly: " + complaint.message());
    }
  }

  private Rewrite next(Map<String, Diagnostic> complaints) {
    try {
      if (!complaints.isEmpty()) {
        ways.getFirst().reconsider(complaints);
      }
      return ways.getFirst().rewrite();
    } catch (Declined refusal) {
      ways.removeFirst();
      if (ways.isEmpty()) {
        throw refusal;
      }
      return next(Map.of());
    }
  }

  /**
   * The helper that a complaint is about: the one that it is in, that it shows, or whose call is
   * nearest.
   */
  String blame(Diagnostic complaint, Patchwork file, SourceText original) {
    int offset = complaint.region().span().start();
    String before =
        file.patchAt(offset)
            .map(
                patch ->
                    patch
                        .text()
                        .slice(
                            0, Math.min(patch.text().length(), offset - patch.span().start() + 3)))
            .orElse("");
    List<String> names = rewrite.parts().stream().map(Rewrite.Part::name).toList();
    int line = original.lineOf(file.originalOf(offset));
    String own = file.patchAt(offset).map(patch -> patch.edit().text()).orElse("");
    return names.stream()
        .filter(
            name ->
                own.contains("fn " + name)
                    && own.indexOf("fn " + name) <= before.length() + "async ".length())
        .max(Comparator.comparingInt(name -> own.indexOf("fn " + name)))
        .or(
            () ->
                names.stream().filter(name -> Rust.hasWord(complaint.rendered(), name)).findFirst())
        .or(
            () ->
                rewrite.parts().stream()
                    .min(
                        Comparator.comparingInt(
                            part -> Math.max(part.line() - line, line - part.endLine())))
                    .map(Rewrite.Part::name))
        .orElse("");
  }
}

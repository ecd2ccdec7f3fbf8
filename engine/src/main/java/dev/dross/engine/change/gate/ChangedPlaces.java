package dev.dross.engine.change.gate;

import dev.dross.engine.change.Candidate;
import dev.dross.engine.git.Hunk;
import dev.dross.engine.git.LineDiff;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.SourceText;
import dev.dross.engine.source.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts a probe wherever a candidate changes Rust text. */
final class ChangedPlaces {
  private final EditedTexts files;
  private final Probes probes = new Probes();

  private ChangedPlaces(EditedTexts files) {
    this.files = files;
  }

  /** In today's text. */
  static Probes before(List<Candidate> candidates, EditedTexts files) {
    ChangedPlaces places = new ChangedPlaces(files);
    for (Candidate candidate : candidates) {
      files
          .with(List.of(candidate))
          .forEach((file, after) -> places.mark(candidate, file, files.now(file), after));
    }
    return places.probes;
  }

  /** In {@code texts}, which these candidates and others make. */
  static Probes after(
      List<Candidate> candidates, EditedTexts files, Map<RepoPath, Optional<String>> texts) {
    ChangedPlaces places = new ChangedPlaces(files);
    for (Candidate candidate : candidates) {
      files
          .with(List.of(candidate))
          .forEach(
              (file, alone) -> places.markNew(candidate, file, texts.getOrDefault(file, alone)));
    }
    return places.probes;
  }

  private void markNew(Candidate candidate, RepoPath file, Optional<String> text) {
    mark(candidate, file, text, files.now(file).or(() -> Optional.of("")));
  }

  /** Marks the lines of {@code own} that {@code other} lacks, and the seams where it has more. */
  private void mark(
      Candidate candidate, RepoPath file, Optional<String> own, Optional<String> other) {
    if (!file.isRust() || own.isEmpty()) {
      return;
    }
    String text = own.get();
    if (other.isEmpty()) {
      // A file that goes must have been compiled, or what names it may not have been.
      probes.add(candidate.id(), file, text, new Span(0, 0));
      return;
    }
    SourceText source = SourceText.of(text);
    List<String> lines = Hunk.lines(text);
    for (LineDiff.Change change : LineDiff.between(lines, Hunk.lines(other.get()))) {
      for (int index = change.oldStart(); index < change.oldEnd(); index++) {
        if (!lines.get(index).strip().matches("(//.*)?")) {
          probes.add(candidate.id(), file, text, source.lineSpan(index + 1));
        }
      }
      if (change.oldStart() == change.oldEnd() && !lines.isEmpty()) {
        int seam =
            change.oldStart() < lines.size()
                ? source.lineSpan(change.oldStart() + 1).start()
                : source.length();
        probes.add(candidate.id(), file, text, new Span(seam, seam));
      }
    }
  }
}

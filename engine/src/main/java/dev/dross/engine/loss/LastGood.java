package dev.dross.engine.loss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;

import dev.dross.engine.Internal;
import dev.dross.engine.source.EditedTree;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A score in which a file that has stopped parsing counts as it last did. Its loss would otherwise
 * vanish, and that would look like progress.
 *
 * @param kept the files whose earlier text stands in
 */
@Internal
public record LastGood(Assessment assessment, Set<RepoPath> kept) {
  /** {@code now}, with the text of {@code earlier} for each file that only that could read. */
  public static LastGood of(Assessor assessor, Assessment now, Assessment earlier) {
    Set<RepoPath> kept = unreadIn(now);
    kept.removeAll(unreadIn(earlier));
    kept.retainAll(earlier.workspace().files().keySet());
    return new LastGood(withTextsOf(earlier, kept, now, assessor), kept);
  }

  /** {@code scored}, as if these of its files were as in {@code other}. */
  public static Assessment withTextsOf(
      Assessment other, Set<RepoPath> files, Assessment scored, Assessor assessor) {
    if (files.isEmpty()) {
      return scored;
    }
    Map<RepoPath, Optional<String>> texts = new HashMap<>();
    files.forEach(
        file ->
            texts.put(file, Optional.of(new String(other.workspace().text(file).bytes(), UTF_8))));
    return assessor.assess(new EditedTree(scored.workspace().tree(), texts), assessor.policy());
  }

  /** The files of which some code is missing from a score. */
  public static Set<RepoPath> unreadIn(Assessment assessment) {
    return assessment.warnings().stream()
        .filter(Warning::hidesCode)
        .map(Warning::file)
        .collect(toCollection(TreeSet::new));
  }

  /** Whether a file that could not be read in full has changed, so that the two do not compare. */
  public boolean isBlurredSince(Assessment earlier) {
    return Stream.concat(unreadIn(assessment).stream(), unreadIn(earlier).stream())
        .anyMatch(
            file ->
                !Arrays.equals(
                    assessment.workspace().text(file).bytes(),
                    earlier.workspace().text(file).bytes()));
  }
}

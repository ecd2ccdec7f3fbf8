package dev.dross.skelebuild;

import dev.dross.engine.git.LineDiff;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some lines of a file, with enough about the file to find them again after it is edited.
 *
 * @param start from 1
 * @param end inclusive
 * @param lineHashes those of all the file's lines, four bytes each, in Base64
 */
public record Anchor(int start, int end, String text, String lineHashes) {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+");

  static Anchor of(List<String> lines, int start, int end) {
    ByteBuffer hashes = ByteBuffer.allocate(lines.size() * Integer.BYTES);
    hashes(lines).forEach(hashes::putInt);
    return new Anchor(
        start,
        end,
        String.join("\n", lines.subList(start - 1, end)),
        Base64.getEncoder().encodeToString(hashes.array()));
  }

  /**
   * Where its code is in the file's present lines: edited in place, shifted or moved. Empty if it
   * is gone.
   */
  Optional<Anchor> follow(List<String> lines) {
    IntBuffer stored = ByteBuffer.wrap(Base64.getDecoder().decode(lineHashes)).asIntBuffer();
    List<Integer> before = IntStream.range(0, stored.limit()).map(stored::get).boxed().toList();
    List<Integer> now = hashes(lines);
    List<Integer> own = before.subList(start - 1, end);
    List<LineDiff.Change> changes = LineDiff.between(before, now);
    int from = map(start - 1, changes, false);
    int to = Math.max(from, map(end, changes, true));
    if (!now.subList(from, to).equals(own)) {
      // A copy that was there all along is other code, so a move must land on changed lines.
      OptionalInt moved =
          IntStream.rangeClosed(0, now.size() - own.size())
              .filter(
                  at ->
                      now.subList(at, at + own.size()).equals(own)
                          && changes.stream()
                              .anyMatch(
                                  change ->
                                      change.newStart() < at + own.size() && change.newEnd() > at))
              .findFirst();
      if (moved.isPresent()) {
        return Optional.of(of(lines, moved.getAsInt() + 1, moved.getAsInt() + own.size()));
      }
    }
    return from < to && resembles(String.join("\n", lines.subList(from, to)))
        ? Optional.of(of(lines, from + 1, to))
        : Optional.empty();
  }

  /**
   * Carries the boundary before line {@code at} over the changes. Lines inserted at it stay
   * outside.
   */
  private static int map(int at, List<LineDiff.Change> changes, boolean isEnd) {
    int mapped = at;
    for (LineDiff.Change change : changes) {
      if (isEnd ? at <= change.oldStart() : at < change.oldStart()) {
        break;
      }
      if (at < change.oldEnd()) {
        return Math.min(change.newEnd(), change.newStart() + at - change.oldStart());
      }
      mapped = at + change.newEnd() - change.oldEnd();
    }
    return mapped;
  }

  /** Whether at least half of its words are still there. */
  private boolean resembles(String other) {
    Set<String> own = words(text);
    return own.stream().filter(words(other)::contains).count() * 2 >= own.size();
  }

  private static Set<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  private static List<Integer> hashes(List<String> lines) {
    return lines.stream().map(line -> line.strip().hashCode()).toList();
  }
}

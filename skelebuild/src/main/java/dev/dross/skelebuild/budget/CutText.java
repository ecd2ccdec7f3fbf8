package dev.dross.skelebuild.budget;

import dev.dross.engine.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A note, a file or a hunk, which is shortened from its end. */
public final class CutText {
  private static final int CHUNK = 200;

  private final List<String> chunks = new ArrayList<>();
  private final List<Unit> units = new ArrayList<>();

  /** Every text keeps its start before any keeps its end. */
  public CutText(String text, Unit.Kind kind) {
    for (int start = 0; start < text.length(); ) {
      int lineEnd = text.indexOf('\n', Math.min(start + CHUNK, text.length() - 1)) + 1;
      int space = text.indexOf(' ', start + CHUNK) + 1;
      boolean isLongLine =
          (lineEnd == 0 ? text.length() : lineEnd) - start > 4 * CHUNK && space > 0;
      int end = isLongLine ? space : lineEnd == 0 ? text.length() : lineEnd;
      chunks.add(text.substring(start, end));
      units.add(new Unit(kind, true, "", end - start, null, -units.size()));
      start = end;
    }
  }

  public List<Unit> units() {
    return units;
  }

  /** Empty if nothing of it is kept. */
  public Optional<String> trimmed(Predicate<Unit> kept) {
    int count = (int) units.stream().takeWhile(kept).count();
    String start = String.join("", chunks.subList(0, count));
    if (count == chunks.size()) {
      return Optional.of(start);
    }
    long lines = String.join("", chunks.subList(count, chunks.size())).lines().count();
    return Optional.of(
            start + (start.endsWith("\n") ? "" : "\n") + "… " + Words.count(lines, "more line"))
        .filter(_ -> count > 0);
  }
}

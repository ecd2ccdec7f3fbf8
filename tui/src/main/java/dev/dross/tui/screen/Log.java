package dev.dross.tui.screen;

import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import dev.dross.tui.widget.Sheet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What background work has come to. A result waits here, and marks its tab until it has been seen.
 */
final class Log {
  private static final int KEPT = 100;

  private final Deque<Result> results = new ArrayDeque<>();
  private final Map<String, Result> unseen = new HashMap<>();

  /** {@code tab} is the key of the screen from which the work was started. */
  record Result(String tab, Tone tone, String text, Function<Theme, List<Line>> details) {}

  void add(Result result) {
    results.addFirst(result);
    if (results.size() > KEPT) {
      results.removeLast();
    }
    // Good news must not hide a failure that nobody has seen.
    unseen.merge(
        result.tab(),
        result,
        (old, fresh) -> old.tone() == Tone.BAD && fresh.tone() != Tone.BAD ? old : fresh);
  }

  boolean isEmpty() {
    return results.isEmpty();
  }

  boolean hasUnseen() {
    return !unseen.isEmpty();
  }

  Optional<Result> unseenOn(String tab) {
    return Optional.ofNullable(unseen.get(tab));
  }

  void seen(String tab) {
    unseen.remove(tab);
  }

  Sheet open() {
    unseen.clear();
    return new Sheet("messages, newest first", this::lines, 2);
  }

  private List<Line> lines(Theme theme) {
    List<Line> lines = new ArrayList<>();
    for (Result result : results) {
      lines.add(Line.of("● " + result.text(), theme.style(result.tone()).bold()));
      result.details().apply(theme).forEach(line -> lines.add(Line.of("  ").add(line)));
      lines.add(new Line());
    }
    return lines.subList(0, lines.size() - 1);
  }
}

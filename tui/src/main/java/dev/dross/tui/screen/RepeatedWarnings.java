package dev.dross.tui.screen;

import dev.dross.engine.Internal;
import dev.dross.engine.session.Answer;
import java.util.List;

/** Keeps work that is done again and again from giving the same warnings each time. */
@Internal
public final class RepeatedWarnings {
  private List<String> last = List.of();

  /** Those of an answer's warnings that the answer before it did not have. */
  public List<String> newIn(Answer<?> answer) {
    List<String> before = last;
    last = answer.withoutOwnApply().warnings();
    return last.stream().filter(warning -> !before.contains(warning)).toList();
  }
}

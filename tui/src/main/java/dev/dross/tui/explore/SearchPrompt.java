package dev.dross.tui.explore;

import dev.dross.engine.DrossException;
import dev.dross.tui.widget.Prompt;
import java.util.function.Supplier;
import java.util.regex.PatternSyntaxException;

/** Lights the matches while a regex is typed, and goes to the worst on Enter. */
record SearchPrompt(Supplier<ExploreState> state) implements Prompt.Answer {
  @Override
  public void preview(String text) {
    try {
      state.get().find(text);
    } catch (PatternSyntaxException e) {
      // Half of a group is typed; the last good pattern stays lit.
    }
  }

  @Override
  public void accept(String text) {
    try {
      state.get().find(text);
    } catch (PatternSyntaxException e) {
      state.get().find("");
      throw DrossException.input(
          "usage", "`" + text + "` is not a regex: " + e.getDescription(), "");
    }
    state.get().search().matches().stream().findFirst().ifPresent(state.get().selection()::select);
  }
}

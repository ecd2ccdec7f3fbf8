package dev.dross.tui.explore;

import dev.dross.engine.DrossException;
import dev.dross.engine.loss.Hotspot;
import dev.dross.tui.widget.Prompt;
import dev.dross.tui.widget.SearchText;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Lights the matches while a regex is typed, and goes to the worst on Enter. */
record SearchPrompt(Supplier<ExploreState> state) implements Prompt.Answer {
  @Override
  public void preview(String text) {
    state.get().find(text);
  }

  @Override
  public void accept(String text) {
    preview(text);
    List<Hotspot> matches = state.get().search().matches();
    Optional<String> fault = SearchText.faultOf(text);
    if (matches.isEmpty() && fault.isPresent()) {
      preview("");
      throw DrossException.input(
          "usage", "`" + text + "` is not a regex, and no name holds it: " + fault.get(), "");
    }
    Search.named(text, matches)
        .or(() -> matches.stream().findFirst())
        .ifPresent(state.get()::reveal);
  }
}

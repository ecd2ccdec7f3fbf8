package dev.dross.tui.review;

import dev.dross.tui.widget.Prompt;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Narrows the candidates while a filter is typed. */
record FilterPrompt(Supplier<ReviewState> state) implements Prompt.Answer {
  @Override
  public void accept(String text) {
    preview(text);
  }

  @Override
  public void preview(String text) {
    state.get().filter(text);
  }

  @Override
  public List<String> complete(String text) {
    return Stream.concat(
            Stream.of("staged", "skipped", "undecided", "review-only", "advice"),
            state.get().plan().candidates().stream()
                .flatMap(one -> Stream.of(one.recipe(), one.file().value())))
        .distinct()
        .filter(word -> word.startsWith(text))
        .toList();
  }
}

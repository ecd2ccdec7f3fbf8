package dev.dross.tui.screen;

import dev.dross.engine.DrossException;
import dev.dross.engine.Words;
import dev.dross.tui.widget.Prompt;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs and completes what is typed after {@code :}. */
record CommandPrompt(Supplier<List<Verb>> verbs, Consumer<String> entered)
    implements Prompt.Answer {
  @Override
  public void accept(String text) {
    if (text.isBlank()) {
      return;
    }
    entered.accept(text.strip());
    String[] words = text.strip().split("\\s+", 2);
    List<String> names = verbs.get().stream().map(Verb::name).toList();
    Verb verb =
        find(words[0])
            .orElseThrow(
                () ->
                    DrossException.input(
                        "usage",
                        "there is no command `" + words[0] + "`",
                        "did you mean `" + Words.nearest(words[0], names) + "`?"));
    if (words.length == 1 && !verb.argument().isEmpty()) {
      throw DrossException.input(
          "usage",
          "`" + verb.name() + "` needs an argument",
          ":" + verb.name() + " " + verb.argument());
    }
    verb.run().accept(words.length > 1 ? words[1] : "");
  }

  @Override
  public List<String> complete(String text) {
    String[] words = text.stripLeading().split("\\s+", 2);
    if (words.length == 1) {
      return starting(words[0]).stream()
          .map(verb -> verb.name() + (verb.argument().isEmpty() ? "" : " "))
          .toList();
    }
    return find(words[0]).stream()
        .flatMap(
            verb ->
                verb.choices().get().stream()
                    .filter(
                        choice ->
                            choice
                                .toLowerCase(Locale.ROOT)
                                .contains(words[1].toLowerCase(Locale.ROOT)))
                    .map(choice -> verb.name() + " " + choice))
        .toList();
  }

  /** The verb of this name, or the only one that starts so. */
  private Optional<Verb> find(String typed) {
    List<Verb> near = starting(typed);
    return near.stream().filter(verb -> near.size() == 1 || verb.name().equals(typed)).findFirst();
  }

  private List<Verb> starting(String typed) {
    return verbs.get().stream().filter(verb -> verb.name().startsWith(typed)).toList();
  }
}

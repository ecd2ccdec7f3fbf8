package dev.dross.tui.screen;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.DrossException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A command of the {@code :} line.
 *
 * @param argument what follows its name, for the help; empty if nothing does
 * @param choices what the argument completes to
 */
public record Verb(
    String name,
    String argument,
    String help,
    Supplier<List<String>> choices,
    Consumer<String> run) {
  /** A command without an argument. */
  public static Verb of(String name, String help, Runnable run) {
    return new Verb(name, "", help, List::of, _ -> run.run());
  }

  /** The one of {@code choices} that was typed, or an error that lists them. */
  public static <T> T choose(String typed, List<T> choices, Function<T, String> name) {
    return choices.stream()
        .filter(choice -> name.apply(choice).equals(typed))
        .findFirst()
        .orElseThrow(
            () ->
                DrossException.input(
                    "usage",
                    "`" + typed + "` is not a choice here",
                    "choose " + choices.stream().map(name).collect(joining(", "))));
  }
}

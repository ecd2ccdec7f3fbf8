package dev.dross.tui.widget;

import static java.util.stream.Collectors.joining;

import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What each key does. The key bar and the help are drawn from it, so they cannot disagree with it.
 */
public final class KeyMap {
  private static final Map<String, String> ARROWS =
      Map.of("Left", "←", "Down", "↓", "Up", "↑", "Right", "→", " ", "Space");

  private final List<Binding> bindings = new ArrayList<>();

  /** Keys that do one thing. */
  public static final class Binding {
    private final List<String> keys;
    private final String help;
    private final Consumer<String> action;
    private String barKeys = "";
    private String barText = "";
    private BooleanSupplier works = () -> true;

    private Binding(List<String> keys, String help, Consumer<String> action) {
      this.keys = keys;
      this.help = help;
      this.action = action;
    }

    /** Shows it in the key bar, by its first key. */
    public Binding bar(String text) {
      return bar(label(keys.getFirst()), text);
    }

    public Binding bar(String shownKeys, String text) {
      barKeys = shownKeys;
      barText = text;
      return this;
    }

    /** Makes it work, and show, only sometimes. */
    public Binding when(BooleanSupplier condition) {
      works = condition;
      return this;
    }
  }

  /** Binds keys, given by name with spaces between. The first binding that works gets a key. */
  public Binding bind(String keys, String help, Runnable action) {
    return bindEach(keys, help, _ -> action.run());
  }

  /** As {@link #bind}, telling the action which key it was. */
  public Binding bindEach(String keys, String help, Consumer<String> action) {
    Binding binding =
        new Binding(
            Arrays.stream(keys.split(" ", -1)).map(key -> key.equals("Space") ? " " : key).toList(),
            help,
            action);
    bindings.add(binding);
    return binding;
  }

  /** Runs a key's action, and says whether it has one. */
  public boolean press(String key) {
    Optional<Binding> bound = working().filter(binding -> binding.keys.contains(key)).findFirst();
    bound.ifPresent(binding -> binding.action.accept(key));
    return bound.isPresent();
  }

  /** As many hints as fit, in the order bound. */
  public Line bar(Theme theme, int width) {
    Line bar = new Line();
    working()
        .filter(binding -> !binding.barText.isEmpty())
        .map(
            binding ->
                Line.of(" " + binding.barKeys, theme.style(Tone.ACCENT).bold())
                    .add(" " + binding.barText + " "))
        .forEachOrdered(hint -> bar.add(bar.width() + hint.width() <= width ? hint : new Line()));
    return bar;
  }

  /** One line for each binding that works now. */
  public List<Line> help(Theme theme) {
    return working()
        .map(
            binding ->
                Line.of(
                        binding.keys.stream().map(KeyMap::label).collect(joining(" ")) + " ",
                        theme.style(Tone.ACCENT).bold())
                    .padTo(18)
                    .add(binding.help))
        .toList();
  }

  private Stream<Binding> working() {
    return bindings.stream().filter(binding -> binding.works.getAsBoolean());
  }

  private static String label(String key) {
    return ARROWS.getOrDefault(key, key);
  }
}

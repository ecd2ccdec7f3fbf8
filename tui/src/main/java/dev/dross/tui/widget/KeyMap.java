package dev.dross.tui.widget;

import static java.util.stream.Collectors.joining;

import dev.dross.engine.Internal;
import dev.dross.tui.paint.Line;
import dev.dross.tui.paint.Theme;
import dev.dross.tui.paint.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What each key does. The key bar and the help are drawn from it, so they cannot disagree with it.
 */
public final class KeyMap {
  /** The columns that the help gives to a key's names. */
  @Internal public static final int NAME_WIDTH = 18;

  private final List<Binding> bindings = new ArrayList<>();

  /** Keys that do one thing. */
  public static final class Binding {
    private final List<String> keys;
    private final String help;
    private final Consumer<String> action;
    private final List<Need> needs = new ArrayList<>();
    private String barKeys = "";
    private Supplier<String> barText = () -> "";
    private BooleanSupplier applies = () -> true;

    private Binding(List<String> keys, String help, Consumer<String> action) {
      this.keys = keys;
      this.help = help;
      this.action = action;
    }

    /** Shows it in the key bar, by its first key. */
    public Binding bar(String text) {
      return bar("", text);
    }

    public Binding bar(String shownKeys, String text) {
      barKeys = shownKeys;
      return barSaying(() -> text);
    }

    /** Shows it in the key bar with a text that changes, unless that is empty. */
    @Internal
    public Binding barSaying(Supplier<String> text) {
      barText = text;
      return this;
    }

    /** Makes it one of several meanings of its keys. */
    public Binding when(BooleanSupplier condition) {
      applies = condition;
      return this;
    }

    /** Makes it work only if these are met. Each is asked only once those before it are. */
    @Internal
    public Binding needs(Need... more) {
      needs.addAll(List.of(more));
      return this;
    }

    @Internal
    public Binding needs(BooleanSupplier condition, String otherwise) {
      return needs(new Need(condition, otherwise));
    }

    private Optional<Need> unmet() {
      return needs.stream().filter(need -> !need.isMet()).findFirst();
    }

    private boolean works() {
      return applies.getAsBoolean() && unmet().isEmpty();
    }

    private Line hint(Theme theme, Rebinding own) {
      boolean isRebound = keys.stream().anyMatch(own.actsAs()::containsKey);
      String shown =
          barKeys.isEmpty() ? own.labelFor(keys.getFirst()) : isRebound ? names(own) : barKeys;
      return Line.of(" " + shown, theme.style(Tone.ACCENT).bold()).add(" " + barText.get() + " ");
    }

    private String names(Rebinding own) {
      return keys.stream()
          .flatMap(key -> own.keysFor(key).stream())
          .map(Rebinding::label)
          .collect(joining(" "));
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
    Optional<Binding> bound = of(key).filter(Binding::works).findFirst();
    bound.ifPresent(binding -> binding.action.accept(key));
    return bound.isPresent();
  }

  @Internal
  public boolean has(String key) {
    return of(key).findAny().isPresent();
  }

  /** Why a key does nothing now; empty if it never does anything. */
  @Internal
  public Optional<String> whyNot(String key) {
    return of(key)
        .filter(binding -> binding.applies.getAsBoolean())
        .flatMap(binding -> binding.unmet().stream())
        .map(Need::otherwise)
        .findFirst()
        .or(() -> of(key).findFirst().map(binding -> "elsewhere it would " + binding.help));
  }

  /** As many hints as fit, in the order bound. */
  public Line bar(Theme theme, int width) {
    return bar(theme, width, Rebinding.NONE);
  }

  @Internal
  public Line bar(Theme theme, int width, Rebinding own) {
    Line bar = new Line();
    for (Binding binding : bindings) {
      if (binding.works() && !binding.barText.get().isEmpty()) {
        Line hint = binding.hint(theme, own);
        bar.add(bar.width() + hint.width() <= width ? hint : new Line());
      }
    }
    return bar;
  }

  /**
   * One line for each binding. Those that do not work now come last, dimmed and marked with a dot.
   */
  public List<Line> help(Theme theme) {
    return help(theme, Rebinding.NONE);
  }

  @Internal
  public List<Line> help(Theme theme, Rebinding own) {
    List<Line> lines = new ArrayList<>();
    for (Binding binding :
        bindings.stream().sorted(Comparator.comparing(one -> !one.works())).toList()) {
      boolean works = binding.works();
      if (!works && lines.size() == bindings.stream().filter(Binding::works).count()) {
        lines.add(Line.of("In other places, or at other times:", theme.style(Tone.MUTED).bold()));
      }
      Line line =
          Line.of(binding.names(own) + " ", theme.style(Tone.ACCENT).bold())
              .padTo(NAME_WIDTH - 2)
              .add(works ? "  " : "· ")
              .add(binding.help);
      lines.add(works ? line : line.restyled(theme.style(Tone.MUTED)));
    }
    return lines;
  }

  private Stream<Binding> of(String key) {
    return bindings.stream().filter(binding -> binding.keys.contains(key));
  }
}
